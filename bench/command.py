"""The command line: one photo, a folder beside libvips and sharp, and memory over many files. Usage: bench/run command"""
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import cv2
import numpy as np

import peers
from common import OUR_ENVIRONMENT, ROOT, Service, elapsed_ms, free_port, java, jpeg, median_of_turns, missed, photo, report

# The last release without a command line, whose service a pipeline had to start.
RELEASE = "f3b45c7"
RADIUS = 16
# A Gaussian spreads light as widely as a disc of twice its sigma.
SIGMA = RADIUS / 2
LARGE = photo()
SMALL = cv2.resize(LARGE, None, fx=0.408, fy=0.408, interpolation=cv2.INTER_AREA)


def released_jar():
    folder = ROOT / "target" / RELEASE
    if not (folder / "target/defocus.jar").exists():
        folder.mkdir(exist_ok=True)
        source = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, check=True, capture_output=True).stdout
        subprocess.run(["tar", "-x"], input=source, cwd=folder, check=True)
        subprocess.run(["mvn", "-B", "-q", "-Dmaven.test.skip", "package"], cwd=folder, check=True, capture_output=True)
    return folder / "target/defocus.jar"


def start_seconds(jar):
    port = free_port()
    service = Service(port=port, command=[java(), "-jar", jar, f"--server.port={port}"])
    service.stop()
    return service.ready_seconds


def photos(name, pixels, count):
    """A folder of photos, each shifted sideways so that they differ."""
    folder = work / name
    folder.mkdir()
    for i in range(count):
        (folder / f"{i}.jpg").write_bytes(jpeg(np.roll(pixels, 16 * i, axis=1)))
    return folder


def blur(source, target):
    return [java(), "-jar", ROOT / "target/defocus.jar", "blur", source, "-o", target, "--radius", str(RADIUS)]


def seconds(command, environment=None):
    return elapsed_ms(lambda: subprocess.run(command, check=True, env=environment)) / 1000


def one_photo():
    jar, small, large = released_jar(), photos("small", SMALL, 1), photos("large", LARGE, 1)
    ours = [lambda source=source: seconds(blur(source / "0.jpg", work / "one.jpg"), OUR_ENVIRONMENT) for source in (small, large)]
    start, two, twelve = median_of_turns([lambda: start_seconds(jar), *ours], 7)
    report(two <= start / 4, f"one 2 MP photo: {two:.2f} s, which is {two / start:.2f} of the {start:.1f} s in which {RELEASE} starts")
    print(f"      one 12 MP photo: {twelve:.2f} s")


def a_folder():
    source, target = photos("hundred", SMALL, 100), work / "blurred"
    target.mkdir()
    loop = f'for file in "$0"/*; do vips gaussblur "$file" "$1/${{file##*/}}[Q=90]" {SIGMA} || exit; done'
    with peers.Sharp() as sharp:
        script = ["node", ROOT / "bench/sharp-folder.mjs", sharp.folder, source, target, str(SIGMA)]
        measures = [lambda: seconds(blur(source, target), OUR_ENVIRONMENT), lambda: seconds(["bash", "-c", loop, source, target]), lambda: seconds(script)]
        ours, vips, theirs = median_of_turns(measures, 5)
    report(ours < vips, f"100 photos of 2 MP: {ours:.1f} s; a loop of vips gaussblur {vips:.1f} s; sharp {theirs:.1f} s")


def memory():
    source, target = work / "many", work / "many-blurred"
    source.mkdir()
    target.mkdir()
    for i in range(2000):
        os.link(work / f"hundred/{i % 100}.jpg", source / f"{i}.jpg")
    process = subprocess.Popen(blur(source, target), env=OUR_ENVIRONMENT)
    peaks = [0] * 4
    while process.poll() is None:
        resident = re.search(r"VmRSS:\s+(\d+)", Path(f"/proc/{process.pid}/status").read_text())
        quarter = min(3, len(os.listdir(target)) // 500)
        peaks[quarter] = max(peaks[quarter], int(resident[1]) * 1024 / 1e6 if resident else 0)
        time.sleep(0.1)
    assert process.returncode == 0
    report(max(peaks[1:]) <= 1.1 * peaks[0], "peak MB in each 500 of 2,000 files: " + ", ".join(f"{peak:.0f}" for peak in peaks))


with tempfile.TemporaryDirectory() as temporary:
    work = Path(temporary)
    one_photo()
    a_folder()
    memory()
sys.exit(1 if missed else 0)
