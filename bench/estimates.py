"""How well a job's estimate foretells its time. Usage: bench/run estimates [part of a job's name]"""
import re
import sys
import time

import cv2
import numpy as np

from common import Service, http, jpeg, photo, png, room

SIZE = (4000, 3000)
PICTURE = photo()
FILE = jpeg(PICTURE)
FLOATS = cv2.imencode(".tiff", (PICTURE[:2000, :2666] / np.float32(255)) ** 2, [cv2.IMWRITE_TIFF_COMPRESSION, 1])[1].tobytes()
NOISE = np.random.default_rng(1).integers(0, 256, SIZE[::-1], np.uint8)
SCENES = {
    "plain": {},
    "mask": {"parts": {"mask": png(cv2.resize(np.where(room() > 100, 255, 0).astype(np.uint8), SIZE))}},
    "noise as a mask": {"parts": {"mask": png(NOISE)}},
    "room": {"parts": {"depth": png(room())}, "focus": 0.5},
    "room, six blades": {"parts": {"depth": png(room())}, "focus": 0.5, "blades": 6},
    "room, gamma 3": {"parts": {"depth": png(room())}, "focus": 0, "gamma": 3},
    "room, highlights": {"parts": {"depth": png(room())}, "focus": 0, "highlights": 1},
    "room, HDR": {"parts": {"depth": png(room())}, "focus": 0, "highlights": 1, "hdr": "true"},
    "room, floats": {"parts": {"depth": png(room()), "image": FLOATS}, "focus": 0},
    "noise, gamma 3": {"parts": {"depth": png(NOISE)}, "focus": 0.5, "gamma": 3},
    "tilt": {"tilt": 10},
    "noise": {"parts": {"depth": png(NOISE)}, "focus": 0.5},
    "small noise, focus 0": {"parts": {"depth": png(NOISE[:300, :400])}, "focus": 0},
}


def timed(parameters, parts):
    answer = http.post(service.url + "/v1/blur", params=parameters, files={"image": FILE, **parts}, timeout=90)
    stages = re.findall(r"dur=([\d.]+)", answer.headers.get("Server-Timing", ""))
    return answer, sum(map(float, stages)) / 1000 or answer.elapsed.total_seconds()


with Service() as service:
    service.blur(FILE, radius=20, **SCENES["room"])
    print("| Job | Radius | Estimate | Seconds | Estimate a second |\n|---|---|---|---|---|")
    paces = []
    for name, scene in SCENES.items():
        for radius in (8, 100, 1000) if sys.argv[-1] in name or len(sys.argv) == 1 else ():
            parameters = {key: value for key, value in scene.items() if key != "parts"} | {"radius": radius}
            answer, seconds = timed(parameters, scene.get("parts", {}))
            if seconds < 5:
                answer, seconds = timed(parameters, scene.get("parts", {}))
            if not answer.ok:
                print(f"| {name} | {radius} | {answer.status_code}: {answer.json()['detail'].split('. ')[0]} | {seconds:.2f} | |")
                continue
            time.sleep(0.1)
            work = float(re.findall(r"work=([\d.]+)", service.log.read())[-1])
            paces.append(work / seconds)
            print(f"| {name} | {radius} | {work:.0f} | {seconds:.2f} | {paces[-1]:.0f} |", flush=True)
    print(f"From {min(paces):.0f} to {max(paces):.0f} a second")
