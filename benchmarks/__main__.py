import argparse
import os
import platform
from pathlib import Path

from benchmarks import sam, speed
from validation.report import print_table

parser = argparse.ArgumentParser(prog="python -m benchmarks")
parser.add_argument("weather", type=Path, nargs="?", help="folder of the EPW files in docs/validation.md")
weather = parser.parse_args().weather

rows = list(speed.measure())
print_table(
    f"Speed on {os.cpu_count()} {platform.machine()} cores, Python {platform.python_version()}",
    ("Measure", "Times", "Found", "Target", "Met"),
    ((row.measure, row.times, row.found, row.target, "yes" if row.met else "NO") for row in rows),
)
if weather:
    sam.print_accuracy(weather)
raise SystemExit(not all(row.met for row in rows))
