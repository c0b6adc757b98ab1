"""HDR jobs beside a 16-bit one. Usage: bench/run hdr [photo]"""
import sys

import cv2
import numpy as np

from common import Service, best_of_turns, jpeg, photo

PIXELS = cv2.imread(sys.argv[1]) if len(sys.argv) > 1 else photo()
FILE = jpeg(PIXELS)


def tiff(pixels):
    return cv2.imencode(".tiff", pixels, [cv2.IMWRITE_TIFF_COMPRESSION, 1])[1].tobytes()


def light(service):
    """An EXR of the photo, in which what was nearly white is up to 16 times as bright."""
    values = PIXELS.astype(np.float32) / 255
    floats = values**2.2 * 16 ** np.clip(10 * values.max(axis=2, keepdims=True) - 9, 0, 1)
    return service.blur(tiff(floats), radius=0, format="exr", bitDepth=16).content


with Service(environment={"DEFOCUS_MAX_UPLOAD_SIZE": "200MB"}) as service:
    exr = light(service)
    pq, ultra = (service.blur(exr, radius=0, hdr="true", format=name).content for name in ("png", "jpeg"))
    jobs = {
        "16-bit": (tiff(PIXELS.astype(np.uint16) * 257), {}),
        "PQ to PQ": (pq, {}),
        "gain map to PQ": (ultra, {"hdr": "true", "format": "png"}),
        "EXR to EXR": (exr, {}),
        "Ultra HDR to Ultra HDR": (ultra, {"hdr": "true"}),
    }
    print("| Radius | " + " | ".join(jobs) + " |\n" + "|---" * (1 + len(jobs)) + "|")
    for radius in (4, 16, 64):
        measures = [lambda job=job: service.blur_ms(job[0], 1, radius=radius, **job[1]) for job in jobs.values()]
        deep, *others = best_of_turns(measures, 7)
        print(f"| {radius} | {deep:.0f} | " + " | ".join(f"{ms:.0f} ({ms / deep:.2f})" for ms in others) + " |", flush=True)

    print(f"\nEncoding AVIF at radius 16: {service.stage_ms('encode', FILE, radius=16, format='avif'):.0f} ms")
