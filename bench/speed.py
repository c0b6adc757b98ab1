"""The service beside its peers. Usage: bench/run speed [photo]"""
import sys

import cv2
import matplotlib.pyplot as plt
import numpy as np

import peers
from common import ROOT, Service, decode, elapsed_ms, http, jpeg, photo

COMPARED = (4, 8, 16, 32, 64, 128, 256)
SWEPT = sorted({*COMPARED, 1, 2, 6, 10, 12, 14, 18, 20, 22, 24, 26, 28, 30, 36, 42, 48, 56, 90, 180, 400, 600, 1000})
FILE = jpeg(cv2.imread(sys.argv[1]) if len(sys.argv) > 1 else photo())
PIXELS = decode(FILE)
MEGAPIXELS = PIXELS.size / 3e6


def convolvers(service, radius):
    kernel = peers.weights(http.get(service.url + "/v1/kernel", params={"radius": radius}).json())
    return {"SciPy FFT": peers.scipy_fft(kernel, *PIXELS.shape[:2]), "OpenCV": peers.opencv(kernel, *PIXELS.shape[:2])}


def compare(service):
    """Prints the table, and returns every time by name and radius."""
    times = {"Defocus": {}, "SciPy FFT": {}, "OpenCV": {}}
    ratios = []
    print("| Radius | Defocus | SciPy FFT | OpenCV | Ratio | Worst difference |\n|---|---|---|---|---|---|")
    # Taking turns lets a change in the machine's pace hit every radius and every peer alike.
    sweeps = [[service.blur_ms(FILE, 1, radius=radius) for radius in SWEPT] for _ in range(5)]
    for radius, ours in zip(SWEPT, np.min(sweeps, axis=0)):
        times["Defocus"][radius] = ours
        if radius in COMPARED or radius in (1, 2, 26):
            ways = convolvers(service, radius)
            turns = [[elapsed_ms(lambda: peers.blur(PIXELS, way)) for way in ways.values()] + [service.blur_ms(FILE, 1, radius=radius)] for _ in range(5)]
            *theirs, beside = np.min(turns, axis=0)
            for name, ms in zip(ways, theirs):
                times[name][radius] = ms
            picture = decode(service.blur(FILE, radius=radius, format="png").content)
            worst = cv2.absdiff(picture, peers.blur(PIXELS, ways["SciPy FFT"])).max()
            ratio = min(theirs) / beside
            ratios += [ratio] * (radius in COMPARED)
            print(f"| {radius} | " + " | ".join(f"{ms:.0f}" for ms in (beside, *theirs)) + f" | {ratio:.1f} | {worst} |", flush=True)
    print(f"\nGeometric mean at {COMPARED}: {np.exp(np.log(ratios).mean()):.1f}")
    print("Sweep:", ", ".join(f"{radius}: {ms:.0f}" for radius, ms in times["Defocus"].items()))
    return times


def plot(times):
    for name, by_radius in times.items():
        plt.loglog(list(by_radius), list(by_radius.values()), "o-", markersize=3, label=name)
    plt.gca().set(xlabel="radius in pixels", ylabel="blur stage in ms", title=f"{MEGAPIXELS:.0f} megapixels, {peers.THREADS} threads")
    plt.xticks(*[(1, 4, 16, 64, 256, 1000)] * 2)
    plt.yticks(*[(50, 100, 200, 500, 1000, 2000)] * 2)
    plt.grid(alpha=0.3)
    plt.legend()
    plt.savefig(ROOT / "target/speed.png", dpi=100, bbox_inches="tight")
    print("Plot: target/speed.png")


def whole_request(service):
    jobs = [lambda way=way: jpeg(peers.blur(decode(FILE), way)) for way in convolvers(service, 16).values()]
    jobs.append(lambda: service.blur(FILE, radius=16))
    *by_peer, ours = np.min([[elapsed_ms(job) for job in jobs] for _ in range(8)], axis=0)
    theirs = min(by_peer)
    print(f"JPEG to JPEG at radius 16: {ours:.0f} ms over HTTP, peer {theirs:.0f} ms in-process, {theirs / ours:.1f}x")


def variant(service, name, *java_options):
    """Alternates the two services, so that a change in the machine's pace hits both."""
    with Service(*java_options) as other:
        for radius in (4, 16, 64):
            base, changed = np.min([[s.blur_ms(FILE, 1, radius=radius) for s in (service, other)] for _ in range(8)], axis=0)
            print(f"{name}, radius {radius}: {changed:.0f} ms against {base:.0f}, {changed / base:.2f}x")


def scaling():
    # A heap that is touched from the start keeps the collector's own growth out of the figures.
    with Service("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch", "-Ddefocus.pixel-memory=1GB") as service:
        for pixels in (PIXELS, cv2.resize(np.tile(PIXELS, (3, 4, 1))[:, :], (12640, 9480), interpolation=cv2.INTER_NEAREST)):
            file, count = jpeg(pixels), pixels.size / 3e6
            for radius in (16, 40):
                grown = service.peak_growth_mb(lambda: service.blur(file, radius=radius))
                ms = service.blur_ms(file, 3, radius=radius)
                print(f"{count:.0f} MP, radius {radius}: {ms / count:.1f} ms a megapixel, {grown / count:.1f} bytes a pixel off the 256 MB heap")


with Service() as ours:
    first, *later = [elapsed_ms(lambda: ours.blur(FILE, radius=16)) for _ in range(6)]
    print(f"Ready in {ours.ready_seconds:.1f} s; first request {first:.0f} ms, warm {np.median(later):.0f} ms\n")
    plot(compare(ours))
    whole_request(ours)
    print(f"Radius 1000 on 64 x 64: {ours.blur_ms(jpeg(PIXELS[:64, :64]), radius=1000):.0f} ms")
    variant(ours, "One thread", "-Ddefocus.threads=1")
    variant(ours, "AVX2", "-XX:+IgnoreUnrecognizedVMOptions", "-XX:UseAVX=2")
    variant(ours, "128-bit vectors", "-XX:MaxVectorSize=16")
scaling()
