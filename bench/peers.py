"""What the service is compared with: FFTW on tiles, and the Gaussian blur of sharp."""
import ctypes
import json
import os
import subprocess
from functools import cache

import numpy as np

from common import ROOT, elapsed_ms, http

SHARP = "sharp@0.35.6"
THREADS = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()


@cache
def library():
    built = ROOT / "target/tiled_fftw.so"
    flags = "-O3 -march=native -fopenmp -fPIC -shared".split()
    subprocess.run(["gcc", *flags, ROOT / "bench/tiled_fftw.c", "-lfftw3f", "-lm", "-o", built], check=True)
    loaded = ctypes.CDLL(str(built))
    array = np.ctypeslib.ndpointer(flags="C")
    loaded.peer_new.argtypes = [array, ctypes.c_int, ctypes.c_int]
    loaded.peer_new.restype = ctypes.c_void_p
    loaded.peer_blur.argtypes = [ctypes.c_void_p, array, array, ctypes.c_int, ctypes.c_int, ctypes.c_int]
    return loaded


def weights(description):
    """The 2-D kernel from an answer of /v1/kernel."""
    total = 0
    for component, taps in zip(description["components"], description["taps"]):
        line = np.array(taps["real"]) + 1j * np.array(taps["imaginary"])
        total = total + ((component["cosine"] - 1j * component["sine"]) * np.outer(line, line)).real
    return (total * description["gain"]).astype(np.float32)


def fftw(service, pixels, radius):
    """A function that blurs the pixels with the service's weights, planned for its fastest tile size."""
    kernel = weights(http.get(service.url + "/v1/kernel", params={"radius": radius}).json())
    result = np.zeros_like(pixels)

    def on_tiles(size):
        peer = library().peer_new(kernel, len(kernel) // 2, size)

        def blur():
            library().peer_blur(peer, pixels, result, pixels.shape[1], pixels.shape[0], THREADS)
            return result

        return blur

    candidates = [on_tiles(size) for size in [2**n for n in range(6, 13) if 2**n > 1.5 * len(kernel)][:3]]
    times = np.min([[elapsed_ms(blur) for blur in candidates] for _ in range(3)], axis=0)
    return candidates[times.argmin()]


class Sharp:
    """sharp in a Node.js process of its own, which stays warm."""

    def __enter__(self):
        self.folder = ROOT / "target/sharp"
        subprocess.run(["npm", "install", "--silent", "--prefix", self.folder, SHARP], check=True)
        command = ["node", ROOT / "bench/sharp.mjs", self.folder, str(THREADS)]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1)
        return self

    def __exit__(self, *_):
        self.process.communicate()

    def runner(self, file, **job):
        """A function that has sharp do the job. It returns the milliseconds from bytes to bytes, and the result's size."""
        source = self.folder / f"source-{len(file)}"
        source.write_bytes(file)

        def run():
            self.process.stdin.write(json.dumps(job | {"path": str(source)}) + "\n")
            return [float(number) for number in self.process.stdout.readline().split()]

        return run

    def timer(self, file, **job):
        """The same, with only the milliseconds."""
        run = self.runner(file, **job)
        return lambda: run()[0]
