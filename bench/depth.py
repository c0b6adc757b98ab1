"""What masks, depth maps and highlights cost. Usage: bench/run depth [photo depth-map]"""
import sys

import cv2
import numpy as np

from common import Service, jpeg, photo

SIZE = (4000, 3000)


def room():
    """A wall, a floor that runs towards the camera, and rounded things standing on it."""
    y, x = np.mgrid[0:1:576j, 0:4 / 3:768j]
    depth = np.maximum(0.05 + 0.05 * x, 2 * y - 1.1)
    for cx, cy, size, near in ((0.2, 0.55, 0.12, 0.25), (0.67, 0.55, 0.3, 0.5), (1.2, 0.85, 0.25, 0.9)):
        inside = 1 - ((x - cx) ** 2 + (y - cy) ** 2 / 1.5) / size**2
        depth = np.where(inside > 0, np.maximum(depth, near + 0.08 * np.sqrt(inside.clip(0))), depth)
    return (255 * depth).astype(np.uint8)


def png(pixels):
    return cv2.imencode(".png", pixels)[1].tobytes()


own = len(sys.argv) > 2
FILE = jpeg(cv2.resize(cv2.imread(sys.argv[1]), SIZE, interpolation=cv2.INTER_CUBIC) if own else photo())
DEPTH = cv2.imread(sys.argv[2], cv2.IMREAD_GRAYSCALE) if own else room()
MASK = cv2.resize(np.where(DEPTH > 100, 255, 0).astype(np.uint8), SIZE)
CASES = {
    "plain": {},
    "highlights": {"highlights": 1},
    "mask": {"parts": {"mask": png(MASK)}},
    **{f"depth, focus {focus}": {"parts": {"depth": png(DEPTH)}, "focus": focus} for focus in (0, 0.5, 1)},
}

# A heap that is touched from the start keeps the collector's own growth out of the figures.
with Service("-Xms384m", "-Xmx384m", "-XX:+AlwaysPreTouch") as service:
    # Taking the cases in turn lets a change in the machine's pace hit them all.
    times = np.min([[service.blur_ms(FILE, 1, radius=32, **case) for case in CASES.values()] for _ in range(8)], axis=0)
    print("| Job | Blur stage, ms | Over plain | Bytes a pixel off the heap |\n|---|---|---|---|")
    for (name, case), ms in zip(CASES.items(), times):
        grown = service.peak_growth_mb(lambda: service.blur(FILE, radius=32, **case))
        print(f"| {name} | {ms:.0f} | {ms / times[0]:.1f} | {grown / 12:.1f} |")
