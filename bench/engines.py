"""Each strategy beside the planner's choice, which should never lose by much. Usage: bench/run engines"""
from contextlib import ExitStack
from itertools import product

from common import Service, best_of_turns, jpeg, photo

STRATEGIES = ("auto", "spectral", "direct")
SHAPES = {"disc": {}, "pentagon": {"blades": 5}}

with ExitStack() as stack:
    services = [stack.enter_context(Service(f"-Ddefocus.engine={strategy}")) for strategy in STRATEGIES]
    print("| Size | Shape | Radius | " + " | ".join(STRATEGIES) + " |\n|---|---|---|---|---|---|")
    for width, height in ((4000, 3000), (640, 480)):
        file = jpeg(photo(width, height))
        for (name, shape), radius in product(SHAPES.items(), (1, 4, 16, 32, 128)):
            times = best_of_turns([lambda s=s: s.blur_ms(file, 1, radius=radius, **shape) for s in services], 6)
            print(f"| {width} x {height} | {name} | {radius} | " + " | ".join(f"{ms:.1f}" for ms in times) + " |", flush=True)
