"""What masks, depth maps, tilt and regions cost. Usage: bench/run depth [photo depth-map]"""
import sys

import cv2
import numpy as np

import peers
from common import Service, best_of_turns, decode, elapsed_ms, http, jpeg, photo, png, room

SIZE = (4000, 3000)

own = len(sys.argv) > 2
FILE = jpeg(cv2.resize(cv2.imread(sys.argv[1]), SIZE, interpolation=cv2.INTER_CUBIC) if own else photo())
DEPTH = cv2.imread(sys.argv[2], cv2.IMREAD_GRAYSCALE) if own else room()
MASK = cv2.resize(np.where(DEPTH > 100, 255, 0).astype(np.uint8), SIZE)
CASES = {
    "plain": {},
    "mask": {"parts": {"mask": png(MASK)}},
    **{f"depth, focus {focus}": {"parts": {"depth": png(DEPTH)}, "focus": focus} for focus in (0, 0.5, 1)},
    "depth, focus 1, as a draft 1000 wide": {"parts": {"depth": png(DEPTH)}, "focus": 1, "width": 1000, "precision": "draft"},
    "depth at full size, focus 0.5": {"parts": {"depth": png(cv2.resize(DEPTH, SIZE, interpolation=cv2.INTER_NEAREST))}, "focus": 0.5},
    "tilt": {"tilt": 10},
    "two regions of 300 x 300": {"regions": "500,500,300,300,3000,2000,300,300"},
}

# A heap that is touched from the start keeps the collector's own growth out of the figures.
with Service("-Xms384m", "-Xmx384m", "-XX:+AlwaysPreTouch") as service:
    night, night_depth = (http.get(f"{service.url}/sample/{name}").content for name in ("night.jpg", "night-depth.png"))
    jobs = {name: {"image": FILE, "radius": 32, **case} for name, case in CASES.items()}
    jobs["the playground's sample"] = {"image": night, "parts": {"depth": night_depth}, "radius": 48, "highlights": "auto", "focusPoint": "0.69,0.42"}
    fftw = peers.fftw(service, decode(FILE), 32)
    theirs, *times = best_of_turns([lambda: elapsed_ms(fftw), *(lambda job=job: service.blur_ms(runs=1, **job) for job in jobs.values())], 10)
    print(f"FFTW, plain: {theirs:.0f} ms\n| Job | Blur stage, ms | Over FFTW | MB off the heap |\n|---|---|---|---|")
    for (name, job), ms in zip(jobs.items(), times):
        print(f"| {name} | {ms:.0f} | {ms / theirs:.1f} | {service.peak_growth_mb(lambda: service.blur(**job)):.0f} |")
