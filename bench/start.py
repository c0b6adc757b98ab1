"""From the command to the first picture. Usage: bench/run start [image]; DOCKER may name another engine, such as podman."""
import os
import sys

from common import Service, elapsed_ms, free_port, jpeg, median_of_turns, photo

FILE = jpeg(photo())


def container():
    port = free_port()
    options = f"run --rm --read-only --memory 2g --network host -e SERVER_ADDRESS=127.0.0.1 -e SERVER_PORT={port}"
    return Service(port=port, command=[os.environ.get("DOCKER", "docker"), *options.split(), sys.argv[1]])


def seconds(start):
    service = start()
    try:
        first = elapsed_ms(lambda: service.blur(FILE, radius=16)) / 1000
        return service.ready_seconds, first, service.ready_seconds + first
    finally:
        service.stop()


WAYS = {"the jar": Service, "the jar with `DEFOCUS_WARM_UP=false`": lambda: Service("-Ddefocus.warm-up=false")}
if len(sys.argv) > 1:
    WAYS["the container"] = container
medians = median_of_turns([lambda start=start: seconds(start) for start in WAYS.values()], 7)
print("| Started as | Ready | First request | Together |\n|---|---|---|---|")
for name, row in zip(WAYS, medians):
    print(f"| {name} | " + " | ".join(f"{value:.1f}" for value in row) + " |")
