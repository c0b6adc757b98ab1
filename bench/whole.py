"""Whole requests over HTTP, beside sharp. Usage: bench/run whole [photo]"""
import sys

import cv2

import peers
from common import Service, best_of_turns, elapsed_ms, jpeg, photo, png

PIXELS = cv2.imread(sys.argv[1])[:3000, :4000] if len(sys.argv) > 1 else photo()
SMALL = cv2.resize(PIXELS, None, fx=0.4, fy=0.4, interpolation=cv2.INTER_AREA)
LARGE_JPEG = (jpeg(PIXELS), PIXELS.shape[1], "jpeg")
UPRIGHT_JPEG = (jpeg(cv2.rotate(PIXELS, cv2.ROTATE_90_CLOCKWISE)), PIXELS.shape[0], "jpeg")
PADDED = {"radius": 64, "width": 1280, "height": 720, "fit": "pad"}
JOBS = {
    "12 MP JPEG, radius 4": (*LARGE_JPEG, {"radius": 4}),
    "12 MP JPEG, radius 16": (*LARGE_JPEG, {"radius": 16}),
    "12 MP JPEG, radius 64": (*LARGE_JPEG, {"radius": 64}),
    "2 MP JPEG, radius 16": (jpeg(SMALL), SMALL.shape[1], "jpeg", {"radius": 16}),
    "2 MP PNG, radius 16": (png(SMALL), SMALL.shape[1], "png", {"radius": 16}),
    "12 MP JPEG to a WebP 1600 wide, radius 40": (*LARGE_JPEG, {"radius": 40, "width": 1600, "format": "webp"}),
    "12 MP JPEG to a backdrop 400 wide, radius 64": (*LARGE_JPEG, {"radius": 64, "width": 400}),
    "the same with `precision=draft`": (*LARGE_JPEG, {"radius": 64, "width": 400, "precision": "draft"}),
    "12 MP upright JPEG, padded on its blur to 1280 x 720, radius 64": (*UPRIGHT_JPEG, PADDED),
}


def measures(file, width, own_format, parameters):
    # A Gaussian spreads light as widely as a disc of twice its sigma, and sharp blurs after it has shrunk.
    sigma = parameters["radius"] / 2 * parameters.get("width", width) / width
    size = {side: parameters.get(side) for side in ("width", "height")}
    theirs = sharp.timer(file, sigma=sigma, **size, format=parameters.get("format", own_format))
    return lambda: elapsed_ms(lambda: service.blur(file, **parameters)), theirs


with peers.Sharp() as sharp, Service() as service:
    # Every turn takes all jobs, so that none is measured only while the machine is slow.
    times = best_of_turns([measure for job in JOBS.values() for measure in measures(*job)], 40).reshape(-1, 2)
    print("| Job | Defocus | sharp | sharp over Defocus |\n|---|---|---|---|")
    for name, (ours, theirs) in zip(JOBS, times):
        print(f"| {name} | {ours:.0f} | {theirs:.0f} | {theirs / ours:.2f} |")
