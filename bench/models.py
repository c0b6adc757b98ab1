"""What an estimate adds to a request, with the models in DEFOCUS_MODELS. Usage: bench/run models [photo]"""
import itertools
import subprocess
import sys
import tempfile
from pathlib import Path

import cv2

from common import OUR_ENVIRONMENT, ROOT, Service, elapsed_ms, http, java, jpeg, median_of_turns, missed, photo, report

# The most milliseconds that each may add, with models of under a megabyte.
TARGETS = {"depth": 150, "subject": 150, "depth,subject": None, "faces": 1000}
FILE = jpeg(cv2.resize(cv2.imread(sys.argv[1]), (4000, 3000), interpolation=cv2.INTER_CUBIC) if len(sys.argv) > 1 else photo())
counter = itertools.count()


def unseen():
    """The same picture in a file of another hash, for which no estimate is kept."""
    comment = b"%08d" % next(counter)
    return FILE[:2] + b"\xff\xfe\x00\x0a" + comment + FILE[2:]


def added_ms(service, estimate):
    """The time outside the blur and the encoding, less that of the same stages without an estimate."""

    def before_blur(image, **params):
        timing = service.blur(image, **params).headers["Server-Timing"]
        return sum(float(part.split("=")[1]) for part in timing.split(", ") if part.startswith(("queue", "decode", "estimate")))

    measures = [
        lambda: before_blur(unseen()),
        lambda: before_blur(unseen(), estimate=estimate),
        lambda: before_blur(FILE, estimate=estimate),
        lambda: elapsed_ms(lambda: service.blur(unseen(), estimate=estimate)),
    ]
    median_of_turns(measures, 3)
    plain, new, kept, whole = median_of_turns(measures, 9)
    return new - plain, kept - plain, whole


with Service() as service:
    models = http.get(service.url + "/v1/capabilities").json()["models"]
    if len(models) < 3:
        sys.exit("Set DEFOCUS_MODELS to a folder with all three models, or run models pull.")
    print("Models:", ", ".join(f"{kind} {model['bytes'] / 1e6:.1f} MB" for kind, model in models.items()))
    for estimate, target in TARGETS.items():
        first = elapsed_ms(lambda: service.blur(unseen(), estimate=estimate))
        new, kept, whole = added_ms(service, estimate)
        text = f"{estimate}: adds {new:.0f} ms, or {kept:.0f} ms when kept; a whole request takes {whole:.0f} ms, and the first {first:.0f} ms"
        report(target is None or new <= target, text)
    report(service.metric("defocus_helpers_lost_total") + service.metric("defocus_memory_overruns_total") == 0, "no worker was lost and no job overran")

with tempfile.TemporaryDirectory() as folder:
    Path(folder, "in.jpg").write_bytes(FILE)
    command = [java(), "-jar", ROOT / "target/defocus.jar", "blur", "in.jpg", "-o", "out.jpg", "--estimate"]
    for estimate in ("depth,subject", "faces"):
        run = lambda: elapsed_ms(lambda: subprocess.run([*command, estimate], cwd=folder, env=OUR_ENVIRONMENT, check=True, capture_output=True))
        print(f"The command with {estimate}: {median_of_turns([run], 3)[0] / 1000:.1f} s")
sys.exit(bool(missed))
