"""What automatic highlights, grain and matted outlines cost. Usage: bench/run look"""
import sys

import cv2
import numpy as np

from common import Service, best_of_turns, elapsed_ms, jpeg, missed, photo, png, report, room

TURNS = 12


def stored(light):
    light = light.clip(0, 1)
    return np.rint(255 * np.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)).astype(np.uint8)


def night(day):
    """A dark scene with 300 amber lamps, each with the glow that a lens gives it."""
    random = np.random.default_rng(2)
    light = 0.15 * (day / np.float32(255)) ** 2.2
    y, x = np.mgrid[-80:81, -80:81]
    for _ in range(300):
        top, left = (int(random.integers(side - 161)) for side in light.shape[:2])
        glow = random.uniform(20, 200) / (1 + (x * x + y * y) / 4) ** 1.5
        light[top : top + 161, left : left + 161] += glow[..., None] * (0.1, 0.35, 1)
    return stored(light)


def branches(day):
    """The scene with a tenth of it open to a sky that is six times white."""
    gaps = cv2.GaussianBlur((day[..., 1] > np.quantile(day[..., 1], 0.9)).astype(np.float32), (0, 0), 1.5)
    return stored((day / np.float32(255)) ** 2.2 + 6 * gaps[..., None])


day = photo()
FILE = jpeg(day)
DEPTH = png(room())

with Service() as service:
    for name, image in {"day": FILE, "night": jpeg(night(day)), "sky": jpeg(branches(day))}.items():
        for radius in (16, 64):
            fixed, auto = best_of_turns([lambda h=h: service.blur_ms(image, 1, radius=radius, highlights=h) for h in (1, "auto")], TURNS)
            report(auto <= 1.25 * fixed, f"{name}, radius {radius}: blur stage {fixed:.0f} ms with highlights=1, {auto:.0f} with auto ({auto / fixed:.2f})")

    for name, job in {"plain": {}, "depth": {"parts": {"depth": DEPTH}}, "1600 wide": {"width": 1600}}.items():
        def request(grain):
            return elapsed_ms(lambda: service.blur(FILE, radius=32, grain=grain, **job))

        def stage(grain):
            return service.blur_ms(FILE, 1, radius=32, grain=grain, **job)

        without, whole, sharp, grainy = best_of_turns([lambda m=m, g=g: m(g) for m in (request, stage) for g in (0, "auto")], TURNS)
        report(grainy - sharp <= whole / 10,
               f"{name}: grain=auto adds {grainy - sharp:.0f} ms to the blur stage, {(grainy - sharp) / whole:.0%} of a request of {whole:.0f} ms ({without:.0f} without)")

    # Showing a map's depth mattes its outlines and blurs nothing, and a ramp has no outlines.
    ramp = png(np.linspace(0, 255, 576)[:, None].repeat(768, 1).astype(np.uint8))
    jobs = [{"parts": {"depth": DEPTH}, "focus": 0.55}, *({"parts": {"depth": depth}, "view": "depth"} for depth in (DEPTH, ramp))]
    whole, matted, level = best_of_turns([lambda job=job: service.blur_ms(FILE, 1, radius=32, **job) for job in jobs], TURNS)
    report(matted - level <= whole / 5, f"outlines: {matted - level:.0f} ms of a depth job's {whole:.0f} ({(matted - level) / whole:.0%})")

sys.exit(bool(missed))
