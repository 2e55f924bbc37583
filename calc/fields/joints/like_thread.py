"""A thread like a given one: a standard size, with fields of the same class."""

from dataclasses import replace
from decimal import Decimal

from calc.fields.draw import Draw
from calc.fields.joints.thread_code import ThreadCode
from calc.model import numbers
from calc.model.limits import Part, Zone
from calc.standards import threads
from calc.standards.tables import table, where

_TRAPEZOIDAL = [
    (Decimal(diameter), Decimal(pitch))
    for pitch, diameters in {
        2: (10,), 3: (12, 14), 4: (16, 18, 20), 5: (22, 24, 26, 28), 6: (30, 32, 34, 36), 7: (38, 40, 42, 44),
        8: (46, 48, 50, 52), 9: (55, 60), 10: (65, 70, 75, 80), 12: (85, 90, 95, 100),
    }.items()
    for diameter in diameters
]  # fmt: skip
"""Usual sizes. The table of tolerances goes by steps, and so names no diameter."""
_PITCH_DIAMETER_DEPTH = Decimal("0.649519")


def like_thread(old: ThreadCode, draw: Draw) -> ThreadCode:
    """A coarse pitch stays coarse, and a fine one about as fine."""
    if old.letters == "Tr":
        sizes, classes = _TRAPEZOIDAL, "standards/trapezoidal_classes"
    else:
        rows = where("standards/thread_pitches", kind="fine" if old.pitch else "coarse")
        sizes, classes = [(row.number("d_mm"), row.number("pitch_mm")) for row in rows], "manuals/thread_classes"
        sizes = [one for one in sizes if not old.pitch or old.pitch / 2 < one[1] <= old.pitch * 2]
    diameter, pitch = draw.row(old.diameter, sizes, lambda one: one[0])
    return replace(
        old,
        diameter=diameter,
        pitch=old.pitch and pitch,
        fit={part: _like_field(name, classes, draw) for part, name in old.fit.items()},
        length=old.length and draw.size(old.length),
    )


def _like_field(old: str, classes: str, draw: Draw) -> str:
    """Another letter of the same grades, if the table of classes has one."""

    def shape(name: str) -> str:
        return "".join(one if one.isdigit() else "H" if one.isupper() else "h" for one in name)

    listed = [one for row in table(classes) for one in row["fields"].split() if shape(one) == shape(old)]
    return draw.pick(sorted({old, *listed}))


def pitch_zone(code: ThreadCode, part: Part) -> Zone:
    """Of a metric thread's pitch diameter."""
    coarse = (row.number("pitch_mm") for row in threads.pitches(code.diameter) if row["kind"] == "coarse")
    pitch, grade, letter = code.pitch or next(coarse), code.fit[part][0], code.fit[part][1]
    size = numbers.rounded(code.diameter - _PITCH_DIAMETER_DEPTH * pitch, 3)
    basic = threads.deviation(pitch, letter).number("deviation_um")
    width = threads.tolerance("TD2" if part is Part.HOLE else "Td2", code.diameter, pitch, grade).number("tolerance_um")
    return Zone(size, part, basic + width, basic) if part is Part.HOLE else Zone(size, part, basic, basic - width)
