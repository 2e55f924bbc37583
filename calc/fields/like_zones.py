"""Zones and fits like given ones: of the fields that the standard recommends, and about as fine."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cache, lru_cache
from itertools import product

from calc.fields.draw import Draw, Unlike
from calc.model.limits import Edition, Field, Fit, Part, Zone
from calc.standards import fits, grades, iso286
from calc.standards.tables import table

_USUAL_GRADES = range(5, 18)
_SEATS = {Part.HOLE: ("G", "H", "JS", "K", "M", "N", "P"), Part.SHAFT: ("f", "g", "h", "js", "k", "m", "n")}


def like_zones(zones: Sequence[Zone], size: Decimal, draw: Draw) -> tuple[Zone, ...]:
    """A lone zone or a fit, at another size. One that was given by its numbers is so again."""
    if any(one.is_ring for one in zones):
        # Only a ring's name is written.
        new = [replace(one, size=size) if one.is_ring else _like_seat(one, size, draw) for one in zones]
    elif len(zones) == 1:
        new = [_like_zone(zones[0], size, draw)]
    else:
        fit = _like_fit(Fit(*zones), size, draw)
        new = [fit.hole, fit.shaft]
    pairs = list(zip(zones, new, strict=True))
    if any(one.upper % 1 for old, one in pairs if not (old.name or old.upper % 1)):
        raise Unlike  # Half a micrometre is not written in a task.
    draw.zones += pairs
    return tuple(one if old.name else replace(one, field=None, by_limits=old.by_limits) for old, one in pairs)


def like_size(zones: Sequence[Zone], draw: Draw) -> Decimal:
    """A ring's is one that a bearing has."""
    ring = next((one for one in zones if one.is_ring), None)
    if ring is None:
        return draw.free_size(zones[0].size)
    column = "d_mm" if ring.part is Part.HOLE else "D_mm"
    return draw.row(ring.size, table("standards/bearings"), lambda row: row.number(column)).number(column)


def like_seat(old: Field, draw: Draw) -> Field:
    """Of a bearing's ring. Its grade goes with the bearing's class, and stays."""
    return Field(draw.neighbour(old.letter, _SEATS[old.part]), old.grade)


def like_grade(level: int, draw: Draw) -> int:
    return draw.neighbour(level, _USUAL_GRADES if level in _USUAL_GRADES else range(1, 19))


def level_of(size: Decimal, tolerance: Decimal, edition: Edition) -> int:
    """The grade whose tolerance is nearest."""
    listed = _tolerances(size, edition)
    return Field("h", min(listed, key=lambda grade: abs(listed[grade] - tolerance))).level


_tolerances = lru_cache(maxsize=64)(grades.tolerances)


def _level(zone: Zone) -> int:
    return zone.field.level if zone.field else level_of(zone.size, zone.tolerance, zone.edition)


def _like_seat(old: Zone, size: Decimal, draw: Draw) -> Zone:
    return iso286.zone(size, like_seat(old.field, draw), draw.edition) if old.field else _like_zone(old, size, draw)


def _like_zone(old: Zone, size: Decimal, draw: Draw) -> Zone:
    """One that has no letter keeps its side of the zero line, where it can."""
    level, preferred = like_grade(_level(old), draw), _usual_fields(old.part, preferred=True)
    usual = preferred if draw.reach.prefers and old.field in (None, *preferred) else _usual_fields(old.part)
    # Outside the grades of fits there are only these.
    basic = [Field(letter, str(level)) for letter in (("H", "JS") if old.part is Part.HOLE else ("h", "js"))]
    fields = [one for one in usual if one.level == level] or basic
    zones = [zone for one in fields if (zone := iso286.find(size, one, draw.edition))]
    return draw.pick([one for one in zones if not old.name and _place(one) == _place(old)] or zones)


def _place(zone: Zone) -> tuple[Decimal, Decimal, bool]:
    return zone.upper.compare(0), zone.lower.compare(0), zone.upper == -zone.lower


def _like_fit(old: Fit, size: Decimal, draw: Draw) -> Fit:
    """Of the same type and system. One that the standard does not list keeps the difference of its grades."""
    basis = Part.HOLE if not old.hole.lower else Part.SHAFT if not old.shaft.upper else None
    hole, shaft = _level(old.hole), _level(old.shaft)
    rank, reach = fits.rank(old.name), draw.reach
    if draw.mixes_fits or rank or (basis and not (old.hole.name and old.shaft.name)):
        pairs = _listed(None if reach.is_last or draw.mixes_fits else basis, reach.prefers and rank == "preferred")
    else:
        pairs = _unlisted(basis, hole - shaft) + (_listed(basis) if basis and reach.steps > 1 else [])
    off = {pair: abs(pair[0].level + pair[1].level - hole - shaft) for pair in pairs}
    most = min(off.values(), default=0) + 2 * reach.steps
    near = [pair for pair in pairs if off[pair] <= most]
    for pair in draw.chance.sample(near, len(near)):
        zones = [zone for one in pair if (zone := iso286.find(size, one, draw.edition))]
        if len(zones) == 2 and (draw.mixes_fits or Fit(*zones).type is old.type):
            return Fit(*zones)
    raise Unlike


@cache
def _listed(basis: Part | None, preferred: bool = False) -> list[tuple[Field, Field]]:
    rows = (row for row in table("standards/recommended_fits") if basis in (None, row["basis"]))
    rows = (row for row in rows if row["rank"] == "preferred" or not preferred)
    return list(dict.fromkeys((Field.named(row["hole"]), Field.named(row["shaft"])) for row in rows))


@cache
def _unlisted(basis: Part | None, coarser_by: int) -> list[tuple[Field, Field]]:
    def is_alike(hole: Field, shaft: Field) -> bool:
        own = Part.HOLE if hole.letter == "H" else Part.SHAFT if shaft.letter == "h" else None
        return own is basis and hole.level - shaft.level == coarser_by

    return [pair for pair in product(_usual_fields(Part.HOLE), _usual_fields(Part.SHAFT)) if is_alike(*pair)]


@cache
def _usual_fields(part: Part, preferred: bool = False) -> list[Field]:
    return list(dict.fromkeys(pair[part is Part.SHAFT] for pair in _listed(None, preferred)))
