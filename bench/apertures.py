"""Polygons and an uploaded shape beside FFTW, which is given the disc. Usage: bench/run apertures [photo]"""
import sys

import cv2
import numpy as np

import peers
from common import Service, best_of_turns, decode, elapsed_ms, jpeg, photo, png


def crescent():
    picture = cv2.circle(np.zeros((301, 301), np.uint8), (150, 150), 150, 255, -1)
    return cv2.circle(picture, (210, 130), 130, 0, -1)


FILE = jpeg(cv2.imread(sys.argv[1]) if len(sys.argv) > 1 else photo())
SHAPES = {
    "`blades=5`": {"blades": 5},
    "`blades=6`": {"blades": 6},
    "an uploaded crescent": {"parts": {"aperture": png(crescent())}},
}

with Service() as service:
    service.blur_ms(FILE, 5, radius=16, blades=5)
    print("| Radius | FFTW, disc | " + " | ".join(SHAPES) + " |\n" + "|---" * (2 + len(SHAPES)) + "|")
    for radius in (4, 16, 32, 64, 128, 256):
        fftw = peers.fftw(service, decode(FILE), radius)
        jobs = [lambda shape=shape: service.blur_ms(FILE, 1, radius=radius, **shape) for shape in SHAPES.values()]
        theirs, *ours = best_of_turns([lambda: elapsed_ms(fftw), *jobs], 10)
        print(f"| {radius} | {theirs:.0f} | " + " | ".join(f"{ms:.0f} ({theirs / ms:.2f})" for ms in ours) + " |", flush=True)
