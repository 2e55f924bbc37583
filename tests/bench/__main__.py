import asyncio
import os
import platform
import sys

from tests.bench import alone, lists, loaded, memory, overloads, pictures, reports, updates

MEASURES = {
    "picture": alone.picture,
    "start": alone.start,
    "parsing": alone.parsing,
    "statement": alone.statement,
    "lists": lists.limits,
    "report": reports.both_formats,
    "repeat": lambda: asyncio.run(loaded.repeat()),
    "burst": lambda: asyncio.run(loaded.burst()),
    "broadcast": lambda: asyncio.run(loaded.broadcast()),
    "update": lambda: asyncio.run(updates.slowest()),
    "memory": lambda: asyncio.run(memory.level()),
    "bystander": lambda: asyncio.run(overloads.bystander()),
    "peak": lambda: asyncio.run(overloads.peak()),
    "gradebook": lambda: asyncio.run(overloads.gradebook()),
    "photo-cpu": lambda: asyncio.run(pictures.cpu()),
    "photo-peak": lambda: asyncio.run(pictures.memory()),
    "photo-wait": lambda: asyncio.run(pictures.waiting()),
}

if __name__ == "__main__":
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    missed = False
    for name in sys.argv[1:] or MEASURES:
        met, figures = MEASURES[name]()
        print(f"{name}: {figures} [{'met' if met else 'MISSED'}]", flush=True)
        missed |= not met
    sys.exit(missed)
