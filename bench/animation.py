"""Whole animations beside sharp, and their memory. Usage: bench/run animation [photo]"""
import io
import sys

import cv2
import numpy as np
from PIL import Image

import peers
from common import Service, best_of_turns, elapsed_ms, missed, photo, report

WIDTH, HEIGHT, RADIUS, TURNS = 480, 270, 8, 3
SCENE = cv2.resize(cv2.imread(sys.argv[1]) if len(sys.argv) > 1 else photo(2000, 1000), (1000, 500), interpolation=cv2.INTER_AREA)[..., ::-1]


def pan(step):
    """The camera moves, so every pixel changes."""
    left, top = 5 * step % 500, 2 * step % 200
    return SCENE[top : top + HEIGHT, left : left + WIDTH]


def sprites(step):
    """Two things move, far apart, before a background that stays."""
    frame = pan(0).copy()
    cv2.circle(frame, (40 + 2 * step % 200, 50), 25, (250, 200, 30), -1)
    cv2.circle(frame, (440 - 2 * step % 200, 220), 25, (40, 90, 250), -1)
    return frame


def tripod(step):
    """The same through a camera, whose noise changes every pixel a little."""
    return (sprites(step) + np.random.default_rng(step).normal(0, 3, (HEIGHT, WIDTH, 1))).clip(0, 255).astype(np.uint8)


def cartoon(step):
    """Flat shapes of a few colours, whose blur has far more colours than they do."""
    frame = np.full((HEIGHT, WIDTH, 3), (20, 40, 90), np.uint8)
    cv2.rectangle(frame, (0, 200), (WIDTH, HEIGHT), (40, 150, 60), -1)
    cv2.circle(frame, (4 * step % WIDTH, 110), 45, (250, 200, 30), -1)
    cv2.putText(frame, f"frame {step}", (150, 245), cv2.FONT_HERSHEY_SIMPLEX, 1.2, (255, 255, 255), 3)
    return frame


def gif(scene, frames):
    """All frames share one palette, as most converters make them."""
    palette = Image.fromarray(np.vstack([scene(step) for step in range(0, 100, 10)])).quantize(255)
    pictures = [Image.fromarray(scene(step)).quantize(palette=palette, dither=Image.Dither.NONE) for step in range(frames)]
    file = io.BytesIO()
    pictures[0].save(file, "GIF", save_all=True, append_images=pictures[1:], duration=40, loop=0)
    return file.getvalue()


def compare(service, sharp, scene, output):
    file = gif(scene, 100)
    # A Gaussian spreads light as widely as a disc of twice its sigma.
    theirs = sharp.runner(file, animated=True, sigma=RADIUS / 2, format=output)

    def ours():
        return service.blur(file, radius=RADIUS, frames="all", format=output).content

    our_size, their_size = len(ours()), theirs()[1]
    our_ms, their_ms = best_of_turns([lambda: elapsed_ms(ours), lambda: theirs()[0]], TURNS)
    name = f"{scene.__name__} to {output}"
    report(our_ms <= their_ms, f"{name}: {our_ms:.0f} ms, and sharp {their_ms:.0f} ms")
    report(our_size <= 1.25 * their_size, f"{name}: {our_size / 1e3:.0f} kB, and sharp {their_size / 1e3:.0f} kB")


def least_growth_mb(service, file, output):
    """The upload is mapped into memory, so its size is taken off. The JIT compiler adds its own scratch to some runs."""
    growth = [service.peak_growth_mb(lambda: service.blur(file, radius=RADIUS, frames="all", format=output)) for _ in range(4)]
    return min(growth) - len(file) / 1e6


def main():
    with peers.Sharp() as sharp, Service() as service:
        for scene in pan, sprites, tripod, cartoon:
            for output in "gif", "webp":
                compare(service, sharp, scene, output)
    # A heap that is small and already touched cannot hide what a job holds on to, and does not grow with garbage.
    with Service("-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch", environment={"MALLOC_ARENA_MAX": "2"}) as service:
        short, long = gif(pan, 100), gif(pan, 1000)
        for output in "gif", "webp", "png":
            few, many = (least_growth_mb(service, file, output) for file in (short, long))
            # Resident memory varies by about a megabyte or two from run to run.
            report(many <= few + 2, f"memory to {output} grows by {few:.1f} MB at 100 frames, and {many:.1f} MB at 1,000")
    sys.exit(bool(missed))


if __name__ == "__main__":
    main()
