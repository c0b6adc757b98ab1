"""Overload and rolling restarts, on loopback. Usage: bench/run load [flood] [restart]"""
import collections
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import requests

from common import Service, elapsed_ms, free_port, http, jpeg, missed, photo, report

PHOTO = photo()
SMALL = jpeg(PHOTO[:600, :800])


def client(url, file, expected, outcomes, stop):
    """Sends one file until told to stop, waiting as long as Retry-After asks."""
    with requests.Session() as session:
        session.trust_env = False
        while not stop.is_set():
            try:
                answer = session.post(url + "/v1/blur", data=file, timeout=90)
            except requests.RequestException as fault:
                outcomes.append((type(fault).__name__, time.perf_counter()))
                continue
            wrong = answer.ok and answer.content != expected
            outcomes.append(("wrong picture" if wrong else answer.status_code, time.perf_counter()))
            stop.wait(int(answer.headers.get("Retry-After", 0)))


def under_load(url, file, expected, clients, meanwhile):
    """Counts the outcomes, and the pictures a second while `meanwhile` runs."""
    outcomes, stop = [], threading.Event()
    with ThreadPoolExecutor(clients) as pool:
        running = [pool.submit(client, url, file, expected, outcomes, stop) for _ in range(clients)]
        try:
            start = time.perf_counter()
            meanwhile()
            end = time.perf_counter()
        finally:
            stop.set()
    for one in running:
        one.result()
    done = [at for status, at in outcomes if status == 200 and at <= end]
    return dict(collections.Counter(status for status, _ in outcomes)), len(done) / (max(done) - start)


def flood():
    file = jpeg(PHOTO)
    with Service("-Xmx512m") as service:
        expected = service.blur(file).content
        liveness, small = [], []

        def probe():
            end = time.perf_counter() + 30
            while time.perf_counter() < end:
                liveness.append(elapsed_ms(lambda: http.get(service.url + "/actuator/health/liveness", timeout=10).raise_for_status()))
                if len(liveness) % 10 == 0:
                    small.append(elapsed_ms(lambda: service.blur(SMALL)))
                time.sleep(0.2)

        def calm(clients):
            return under_load(service.url, file, expected, clients, lambda: time.sleep(15))[1]

        # Taking turns lets a change in the machine's pace hit both sides.
        rates, floods = [calm(1)], []
        for clients in (2, 4, 2):
            rates.append(calm(clients))
            floods.append(under_load(service.url, file, expected, 64, probe))
        counts = dict(sum((collections.Counter(counts) for counts, _ in floods), collections.Counter()))
        rate, best = max(rate for _, rate in floods), max(rates)
        report(set(counts) == {200, 429}, f"64 clients, 12 MP: {counts}; peak resident {service.memory_mb('VmHWM'):.0f} MB")
        report(max(liveness) < 1000, f"slowest of {len(liveness)} liveness probes: {max(liveness):.0f} ms")
        report(max(small) < 2000, f"slowest of {len(small)} jobs of 0.5 MP meanwhile: {max(small):.0f} ms")
        report(rate >= 0.8 * best, f"{rate:.2f} pictures a second; the best with 1, 2 or 4 clients is {best:.2f}")


NGINX = """
daemon off; pid nginx.pid; error_log error.log; events {{}}
http {{
  access_log off; client_max_body_size 100m; client_body_buffer_size 1m; proxy_max_temp_file_size 0;
  client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path a; uwsgi_temp_path b; scgi_temp_path c;
  upstream defocus {{ server 127.0.0.1:{0} max_fails=0; server 127.0.0.1:{1} max_fails=0; }}
  server {{
    listen 127.0.0.1:{2};
    location / {{ proxy_pass http://defocus; proxy_next_upstream error http_503 non_idempotent; }}
  }}
}}
"""


def restart():
    nginx = shutil.which("nginx") or sys.exit("Needs: apt-get install nginx-light")
    ports = [free_port() for _ in range(3)]
    instances = []
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "nginx.conf").write_text(NGINX.format(*ports))
        proxy = subprocess.Popen([nginx, "-p", folder, "-c", "nginx.conf", "-e", "error.log"])
        try:
            instances.extend(Service("-Xmx512m", port=port) for port in ports[:2])

            def in_turn():
                for index in (0, 1):
                    time.sleep(3)
                    instances[index].stop()
                    instances[index] = Service("-Xmx512m", port=ports[index])
                time.sleep(3)

            counts, _ = under_load(f"http://127.0.0.1:{ports[2]}", SMALL, instances[0].blur(SMALL).content, 4, in_turn)
            report(set(counts) == {200}, f"two instances behind nginx, each restarted: {counts}")
        finally:
            proxy.terminate()
            proxy.wait()
            for instance in instances:
                instance.stop()


for name in sys.argv[1:] or ("flood", "restart"):
    {"flood": flood, "restart": restart}[name]()
sys.exit(1 if missed else 0)
