"""What the benchmarks share: a service of their own, a photo-like image, and timing."""
import contextlib
import os
import re
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import cv2
import numpy as np
import requests

ROOT = Path(__file__).resolve().parent.parent
http = requests.Session()
http.trust_env = False
missed = []
# bench/run tunes glibc for the peers alone, so our own processes start without that.
OUR_ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "GLIBC_TUNABLES"}


def report(met, text):
    print(("ok    " if met else "MISS  ") + text, flush=True)
    missed.extend([] if met else [text])


def java():
    """The java that the build used; bench/run asks Maven for it."""
    return os.environ["DEFOCUS_JAVA"]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Service:
    """The packaged jar, or what a command starts, on a loopback port. A `with` block begins once it is warm."""

    def __init__(self, *java_options, port=None, environment=None, command=None):
        self.port = port or free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = tempfile.NamedTemporaryFile("r")
        command = command or [java(), *java_options, "-jar", ROOT / "target/defocus.jar", f"--server.port={self.port}"]
        environment = OUR_ENVIRONMENT | (environment or {})
        started = time.perf_counter()
        with open(self.log.name, "w") as out:
            self.process = subprocess.Popen(command, env=environment, stdout=out, stderr=subprocess.DEVNULL)
        while time.perf_counter() < started + 90 and self.process.poll() is None:
            with contextlib.suppress(requests.ConnectionError):
                if http.get(self.url + "/actuator/health/readiness", timeout=10).ok:
                    self.ready_seconds = time.perf_counter() - started
                    return
            time.sleep(0.05)
        self.process.kill()
        raise RuntimeError("the service did not become ready")

    def __enter__(self):
        for _ in range(600):
            if "The warm-up in the background has ended" in Path(self.log.name).read_text():
                return self
            time.sleep(0.2)
        self.stop()
        raise RuntimeError("the warm-up did not end")

    def __exit__(self, *_):
        self.stop()

    def stop(self):
        self.process.terminate()
        self.process.wait(90)

    def blur(self, image, parts=None, **params):
        body = {"files": {"image": image, **parts}} if parts else {"data": image}
        answer = http.post(self.url + "/v1/blur", params=params, timeout=90, **body)
        assert answer.ok, answer.text
        return answer

    def stage_ms(self, stage, image, **params):
        return float(re.search(stage + r";dur=([\d.]+)", self.blur(image, **params).headers["Server-Timing"])[1])

    def blur_ms(self, image, runs=5, **params):
        """The best time of the blur stage."""
        return min(self.stage_ms("blur", image, **params) for _ in range(runs))

    def memory_mb(self, field="VmRSS"):
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(re.search(field + r":\s+(\d+)", status)[1]) * 1024 / 1e6

    def metric(self, start):
        """The sum of the series whose lines start so."""
        lines = http.get(self.url + "/actuator/prometheus", timeout=10).text.splitlines()
        return sum(float(line.split()[-1]) for line in lines if line.startswith(start))

    def abandon(self, query, body, seconds):
        """Sends a job, and hangs up after so long."""
        with socket.create_connection(("127.0.0.1", self.port)) as connection:
            connection.sendall(f"POST /v1/blur?{query} HTTP/1.1\r\nHost: bench\r\nContent-Length: {len(body)}\r\n\r\n".encode() + body)
            time.sleep(seconds)

    def peak_growth_mb(self, action):
        """How far resident memory rises above its level before the action. Linux only."""
        before = self.memory_mb()
        Path(f"/proc/{self.process.pid}/clear_refs").write_text("5")
        action()
        return self.memory_mb("VmHWM") - before


def photo(width=4000, height=3000):
    """Detail at every scale, fine grain and some lights, so that it compresses as a photo does."""
    random = np.random.default_rng(1)
    picture = np.full((height, width, 3), 105, np.float32)
    for cell, strength in ((600, 35), (150, 20), (40, 12), (10, 7), (2, 4)):
        shape = (height // cell + 2, width // cell + 2)
        noise = random.normal(0, strength, (*shape, 1)) + random.normal(0, strength / 3, (*shape, 3))
        picture += cv2.resize(noise.astype(np.float32), (width, height), interpolation=cv2.INTER_CUBIC)
    for _ in range(300):
        centre = (int(random.integers(width)), int(random.integers(height)))
        cv2.circle(picture, centre, int(random.integers(2, 9)), (200, 240, 255), -1)
    return picture.clip(0, 255).astype(np.uint8)


def room():
    """A wall, a floor that runs towards the camera, and rounded things standing on it."""
    y, x = np.mgrid[0:1:576j, 0:4 / 3:768j]
    depth = np.maximum(0.05 + 0.05 * x, 2 * y - 1.1)
    for cx, cy, size, near in ((0.2, 0.55, 0.12, 0.25), (0.67, 0.55, 0.3, 0.5), (1.2, 0.85, 0.25, 0.9)):
        inside = 1 - ((x - cx) ** 2 + (y - cy) ** 2 / 1.5) / size**2
        depth = np.where(inside > 0, np.maximum(depth, near + 0.08 * np.sqrt(inside.clip(0))), depth)
    return (255 * depth).astype(np.uint8)


def jpeg(pixels):
    return cv2.imencode(".jpg", pixels, [cv2.IMWRITE_JPEG_QUALITY, 90])[1].tobytes()


def png(pixels):
    return cv2.imencode(".png", pixels, [cv2.IMWRITE_PNG_COMPRESSION, 6])[1].tobytes()


def decode(data):
    return cv2.imdecode(np.frombuffer(data, np.uint8), cv2.IMREAD_COLOR)


def elapsed_ms(action):
    start = time.perf_counter()
    action()
    return 1000 * (time.perf_counter() - start)


def best_of_turns(measures, turns):
    """The least that each measure returns. Taking turns lets a change in the machine's pace hit all alike."""
    return np.min([[measure() for measure in measures] for _ in range(turns)], axis=0)


def median_of_turns(measures, turns):
    """The same with the median, for what cannot be warmed up, such as a start."""
    return np.median([[measure() for measure in measures] for _ in range(turns)], axis=0)
