"""Compares, in the current folder, what this checkout made of the release's files with what the release made of them."""

import csv
import math
import sys

# An estimator may improve, so a fix need only stay where it was to within this.
SAME_PLACE_M = 0.05


def rows(name):
    with open(name, newline="") as file:
        found = list(csv.DictReader(file))
    if not found:
        sys.exit(f"{name} has no rows")
    return found


def require(holds, what):
    if not holds:
        sys.exit(f"release check: {what}")


def columns(name, *keys):
    return [tuple(row[key] for key in keys) for row in rows(name)]


def place(fix):
    return [float(fix[axis]) for axis in ("x_m", "y_m", "z_m")]


require(
    columns("fixes.released", "sweep", "epc") == columns("fixes.current", "sweep", "epc"),
    "the stored sweeps give other rows",
)
vouched = [pair for pair in zip(rows("fixes.released"), rows("fixes.current")) if pair[0]["status"] == "ok"]
require(vouched, "the release gave no ok fix to compare with")
for was, now in vouched:
    require(now["x_m"] and math.dist(place(was), place(now)) < SAME_PLACE_M, f"the fix of {was['epc']} has moved")

tone = ("sweep", "epc", "antenna", "frequency_hz")
require(columns("recorded.csv", *tone) == columns("replayed.current", *tone), "the recording replays to other tones")
for was, now in zip(rows("recorded.csv"), rows("replayed.current")):
    channels = [complex(float(row["real"]), float(row["imag"])) for row in (was, now)]
    require(abs(channels[1] - channels[0]) < 0.1 * abs(channels[0]), "the recording replays to other channels")

require(set(columns("recorded.csv", "epc")) == set(columns("simulated.current", "epc")), "the scene has other tags")
require(
    set(columns("frames.released", "kind", "data")) <= set(columns("frames.current", "kind", "data")),
    "the recording has lost frames",
)
