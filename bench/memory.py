"""Whether memory creeps, and where. Linux only. Usage: bench/run memory [thousands of requests]"""
import collections
import itertools
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cv2
import numpy as np

from common import ROOT, Service, http, java, jpeg, missed, photo, report

THOUSANDS = int(sys.argv[1]) if len(sys.argv) > 1 else 20
CROP = photo(400, 300)
SMALL = jpeg(CROP)


def mixed_requests():
    maps = [cv2.imencode(kind, CROP)[1].tobytes() for kind in (".jpg", ".png", ".webp", ".tiff", ".bmp")]
    files = maps + [path.read_bytes() for path in sorted(ROOT.glob("src/test/resources/fixtures/*.*"))]
    formats = itertools.cycle(("jpeg", "png", "webp", "tiff", "exr", "jpeg", "avif"))
    for turn, file in enumerate(itertools.cycle(files)):
        shape = {"blades": 3 + turn % 7} if turn % 11 == 0 else {}
        yield {"data": file, "params": {"radius": turn % 60, "format": next(formats), **shape}}
        yield {"data": file[: len(file) // 2]}
        yield {"files": {"image": SMALL, ("depth", "mask")[turn % 2]: maps[turn % 5]}, "params": {"radius": 6, "highlights": 0.5}}
        yield {"data": file, "params": {"radius": "wide"}} if turn % 2 else {"data": file[40:]}


def jcmd(service, *command):
    return subprocess.run([Path(java()).with_name("jcmd"), str(service.process.pid), *command], capture_output=True, text=True, check=True).stdout


def tracked_mb(service):
    """What the JVM has committed, by kind."""
    kinds = re.findall(r"-\s+([\w ]+) \(reserved=\d+KB, committed=(\d+)KB", jcmd(service, "VM.native_memory"))
    return {kind: int(size) * 1024 / 1e6 for kind, size in kinds}


def workers_mb(service):
    children = subprocess.run(["pgrep", "-P", str(service.process.pid)], capture_output=True, text=True).stdout.split()
    return sum(int(re.search(r"RssAnon:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[1]) for pid in children) * 1024 / 1e6


# The heap is touched from the start, so any growth is outside it. Malloc is set as in the image.
OPTIONS = "-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-XX:NativeMemoryTracking=summary", "-XX:TrimNativeHeapInterval=10000"
with Service(*OPTIONS, environment={"MALLOC_ARENA_MAX": "2"}) as service, ThreadPoolExecutor(4) as pool:
    def send(request):
        return http.post(service.url + "/v1/blur", timeout=90, **request).status_code

    pending, counts, resident = mixed_requests(), collections.Counter(), []
    print("| Requests | Resident MB | Compiled code | Classes | Else tracked | Untracked | Live heap | Workers |\n" + "|---" * 8 + "|")
    for thousand in range(1, THOUSANDS + 1):
        counts.update(pool.map(send, itertools.islice(pending, 1000)))
        resident.append(service.memory_mb("RssAnon"))
        kinds = tracked_mb(service)
        kinds.pop("Shared class space", 0)
        code, classes = kinds["Code"], kinds["Metaspace"] + kinds["Class"]
        rest = sum(kinds.values()) - kinds["Java Heap"] - code - classes
        live = int(jcmd(service, "GC.class_histogram").split()[-1]) / 1e6
        figures = resident[-1], code, classes, rest, resident[-1] - sum(kinds.values()), live, workers_mb(service)
        print(f"| {1000 * thousand} | " + " | ".join(f"{figure:.0f}" for figure in figures) + " |", flush=True)
    report(max(counts) < 500, f"answers: {dict(counts)}")
    _, second, _, last = (np.median(quarter) for quarter in np.array_split(resident, 4))
    report(last < 1.01 * second, f"resident MB in the second quarter: {second:.0f}; in the last: {last:.0f}")
sys.exit(1 if missed else 0)
