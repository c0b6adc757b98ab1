"""What worker processes cost, and how soon a job stops once its client has left. Usage: bench/run helpers [photo.heic]"""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from urllib3 import encode_multipart_formdata

from common import Service, elapsed_ms, jpeg, missed, photo, png, report

PHOTO = photo()
JPEG = jpeg(PHOTO)


def saved(command, kind):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.jpg").write_bytes(JPEG)
        subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
        return Path(folder, "out." + kind).read_bytes()


HEIC = Path(sys.argv[1]).read_bytes() if len(sys.argv) > 1 else saved("heif-enc -q 50 -p preset=ultrafast in.jpg -o out.heic", "heic")

with Service() as isolated, Service(environment={"DEFOCUS_ISOLATE_CODECS": "false"}) as in_process:
    cold = elapsed_ms(lambda: isolated.blur(HEIC))
    files = {
        "HEIC": HEIC,
        "AVIF": in_process.blur(JPEG, radius=0, format="avif", quality=60).content,
        "JPEG XL": saved("cjxl --lossless_jpeg=0 -e 3 in.jpg out.jxl", "jxl"),
        "EXR": in_process.blur(JPEG, radius=0, format="exr").content,
    }
    print("| 12 megapixels to JPEG | In process, ms | In a worker, ms | More |\n|---|---|---|---|")
    for name, file in files.items():
        turns = [[elapsed_ms(lambda: service.blur(file, format="jpeg")) for service in (in_process, isolated)] for _ in range(14)]
        own, helped = np.median(turns[3:], axis=0)
        print(f"| {name} | {own:.0f} | {helped:.0f} | {helped / own - 1:.0%} |", flush=True)
        if name == "HEIC":
            heic = own, helped
    report(heic[1] <= 1.15 * heic[0], f"a warm worker adds {heic[1] / heic[0] - 1:.0%} to a HEIC; the first request took {cold - heic[1]:.0f} ms more")

    noise = np.random.default_rng(1).integers(0, 256, (300, 400), np.uint8)
    jobs = {
        "a noise map at radius 1000": ("radius=1000", encode_multipart_formdata({"image": ("a", JPEG), "depth": ("b", png(noise))})[0]),
        "direct passes at radius 500": ("radius=500&gamma=3", JPEG),
        "writing AVIF": ("radius=0&format=avif&quality=100", jpeg(np.tile(PHOTO, (2, 1, 1)))),
        "designing a kernel": ("components=10&profile=" + ",".join(str(i * i % 7) for i in range(256)), JPEG),
    }
    for name, (query, body) in jobs.items():
        before = isolated.metric('defocus_rejections_total{status="499"}')
        isolated.abandon(query, body, 0.3 if "kernel" in name else 1.5)
        left = time.perf_counter()
        while isolated.metric("defocus_requests_active"):
            time.sleep(0.05)
        seconds = time.perf_counter() - left
        stopped = isolated.metric('defocus_rejections_total{status="499"}') > before
        report(stopped and seconds < 2, f"{name}: {'stopped' if stopped else 'ran to its end'} {seconds:.1f} s after its client left")
sys.exit(1 if missed else 0)
