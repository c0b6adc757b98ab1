"""The blur stage beside FFTW. Usage: bench/run speed [photo]"""
import sys
from functools import cache

import cv2
import matplotlib.pyplot as plt
import numpy as np

import peers
from common import ROOT, Service, best_of_turns, decode, elapsed_ms, jpeg, photo, png

COMPARED = (4, 8, 12, 16, 22, 26, 32, 48, 64, 128, 256)
SWEPT = sorted({*COMPARED, 1, 2, 3, 6, 10, 14, 19, 29, 36, 42, 56, 76, 90, 180, 400, 600, 1000})
HARDER = {
    "`highlights=1`": {"highlights": 1},
    "16-bit output": {"format": "tiff", "bitDepth": 16},
    "`transition=0.05&components=10`": {"transition": 0.05, "components": 10},
    "`kernel=niemitalo&gamma=3`": {"kernel": "niemitalo", "gamma": 3},
}
FILE = jpeg(cv2.imread(sys.argv[1]) if len(sys.argv) > 1 else photo())
PIXELS = decode(FILE)


@cache
def fftw(service, radius):
    return peers.fftw(service, PIXELS, radius)


def measures(service, radius, *jobs):
    """Timers of FFTW's plain blur, and of each of our jobs."""
    peer = fftw(service, radius)
    return [lambda: elapsed_ms(peer), *(lambda job=job: service.blur_ms(FILE, 1, radius=radius, **job) for job in jobs)]


def plain(service):
    """Prints the table, and returns the peer's times by radius."""
    # Every turn takes all radii, so that none is measured only while the machine is slow.
    pairs = [measure for radius in COMPARED for measure in measures(service, radius, {})]
    theirs, ours = best_of_turns(pairs, 12).reshape(-1, 2).T
    ratios = theirs / ours
    print("| Radius | Defocus | FFTW | Ratio | Worst difference |\n|---|---|---|---|---|")
    for i, radius in enumerate(COMPARED):
        worst = cv2.absdiff(decode(service.blur(FILE, radius=radius, format="tiff").content), fftw(service, radius)()).max()
        print(f"| {radius} | {ours[i]:.0f} | {theirs[i]:.0f} | {ratios[i]:.2f} | {worst} |", flush=True)
    print(f"Geometric mean: {np.exp(np.log(ratios).mean()):.2f}\n")
    return dict(zip(COMPARED, theirs))


def harder(service):
    print("| Radius | FFTW, plain | " + " | ".join(HARDER) + " |\n" + "|---" * (2 + len(HARDER)) + "|")
    for radius in (16, 32, 64, 128):
        theirs, *ours = best_of_turns(measures(service, radius, *HARDER.values()), 5)
        print(f"| {radius} | {theirs:.0f} | " + " | ".join(f"{ms:.0f} ({theirs / ms:.2f})" for ms in ours) + " |", flush=True)


def sweep(service, peer_times):
    ours = best_of_turns([lambda radius=radius: service.blur_ms(FILE, 1, radius=radius) for radius in SWEPT], 6)
    print("\nSweep:", ", ".join(f"{radius}: {ms:.0f}" for radius, ms in zip(SWEPT, ours)))
    plt.loglog(SWEPT, ours, "o-", markersize=3, label="Defocus")
    plt.loglog(list(peer_times), list(peer_times.values()), "o-", markersize=3, label="FFTW on tiles")
    title = f"{PIXELS.size / 3e6:.0f} megapixels, {peers.THREADS} threads"
    plt.gca().set(xlabel="radius in pixels", ylabel="blur stage in ms", title=title)
    plt.minorticks_off()
    plt.xticks(*[(1, 4, 16, 64, 256, 1000)] * 2)
    plt.yticks(*[(25, 50, 100, 200, 400, 800)] * 2)
    plt.grid(alpha=0.3)
    plt.legend()
    plt.savefig(ROOT / "target/speed.png", dpi=100, bbox_inches="tight")
    print("Plot: target/speed.png")


def png_decoding(service):
    file = png(PIXELS)
    ours, theirs = best_of_turns([lambda: service.stage_ms("decode", file, radius=0, format="jpeg"), lambda: elapsed_ms(lambda: decode(file))], 5)
    print(f"Decoding a PNG: {ours:.0f} ms, libpng {theirs:.0f} ms")


def hard_light(service):
    """A steep gamma and true black, under which the faster strategies' errors could show."""
    lamps = np.zeros((1500, 2000, 3), np.float32)
    for centre in np.random.default_rng(2).integers(0, lamps.shape[1::-1], (60, 2)).tolist():
        cv2.circle(lamps, centre, 4, (10, 14, 16), -1)
    black, grey = (cv2.imencode(".tiff", lamps + floor, [cv2.IMWRITE_TIFF_COMPRESSION, 1])[1].tobytes() for floor in (0, 0.18))
    night = jpeg(cv2.resize(lamps.clip(0, 1) * 255, PIXELS.shape[1::-1]).astype(np.uint8))
    jobs = {
        "the photo, `gamma=3`, radius 256": (FILE, {"gamma": 3, "radius": 256}),
        "the same in 16 bits": (FILE, {"gamma": 3, "radius": 256, "format": "tiff", "bitDepth": 16}),
        "lamps on black, `gamma=3&highlights=1`, radius 256": (night, {"gamma": 3, "highlights": 1, "radius": 256}),
        "3 MP of floats, lamps on grey, radius 64": (grey, {"radius": 64}),
        "the same on true black": (black, {"radius": 64}),
    }
    times = best_of_turns([lambda job=job: service.blur_ms(job[0], 1, **job[1]) for job in jobs.values()], 5)
    for name, ms in zip(jobs, times):
        print(f"| {name} | {ms:.0f} |", flush=True)


def odd_shapes(service):
    line = PIXELS.reshape(1, -1, 3)[:, :900_000]
    for pixels in (PIXELS[:64, :64], line, line.reshape(-1, 1, 3)):
        print(f"Radius 1000 on {pixels.shape[1]} x {pixels.shape[0]}: {service.blur_ms(png(pixels), 2, radius=1000):.0f} ms", flush=True)


def variant(service, name, turns, *java_options):
    with Service(*java_options) as other:
        for radius in (4, 16, 64):
            base, changed = best_of_turns([lambda s=s: s.blur_ms(FILE, 1, radius=radius) for s in (service, other)], turns)
            print(f"{name}, radius {radius}: {changed:.0f} ms against {base:.0f}, {changed / base:.2f}x", flush=True)


def scaling():
    files = {PIXELS.size / 3e6: FILE, 12640 * 9480 / 1e6: jpeg(cv2.resize(np.tile(PIXELS, (3, 3, 1)), (12640, 9480)))}
    # A heap that is touched from the start keeps the collector's own growth out of the figures.
    with Service("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch", "-Ddefocus.pixel-memory=1GB") as service:
        for radius in (16, 64):
            times = best_of_turns([lambda file=file: service.blur_ms(file, 1, radius=radius) for file in files.values()], 4)
            for (count, file), ms in zip(files.items(), times):
                grown = service.peak_growth_mb(lambda: service.blur(file, radius=radius))
                print(f"{count:.0f} MP, radius {radius}: {ms / count:.1f} ms a megapixel, {grown / count:.1f} bytes a pixel off the 256 MB heap")


with Service() as main:
    main.blur_ms(FILE, 5, radius=16)
    times_of_fftw = plain(main)
    harder(main)
    sweep(main, times_of_fftw)
    png_decoding(main)
    variant(main, "One thread", 10, "-Ddefocus.threads=1")
    variant(main, "128-bit vectors", 6, "-XX:MaxVectorSize=16")
    variant(main, "Plain loops", 3, "-XX:+IgnoreUnrecognizedVMOptions", "-XX:-UseFMA")
    hard_light(main)
    odd_shapes(main)
scaling()
