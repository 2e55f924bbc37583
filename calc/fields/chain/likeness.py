"""A chain like a given one: the same links with other sizes and tolerances, which close as the old ones did."""

from dataclasses import replace
from decimal import Decimal

from calc.fields.chain.written import Chained
from calc.fields.draw import Draw, Unlike, last_place, to_step
from calc.model.limits import Field, Zone
from calc.standards import grades, iso286
from calc.working.chain import Link, about_nominal, nominal_size

_LARGEST_GAP = 5
"""A gap, a shim or a washer does not grow with the assembly."""
_GRADE_RATIO = Decimal("1.6")
_FACTORS = tuple(map(Decimal, ("0.25", "0.4", "0.5", "0.75", "1", "1.25", "1.5", "2", "2.5", "3", "4")))


def like_chain(old: Chained, draw: Draw) -> Chained:
    sizes, shift = _sizes(old, draw), draw.neighbour(0, (-2, -1, 0, 1, 2))
    # One factor for all that is given by numbers keeps their sums in step, as the method of groups needs.
    factor = draw.neighbour(Decimal(1), _FACTORS) * draw.pick((1, 1, 2) if draw.reach.steps > 1 else (1,))
    is_exact = old.marked is not None and not (draw.reach.steps > 1 and draw.pick((False, True)))
    links = []
    for one, size in zip(old.links, sizes, strict=True):
        zone = one.zone
        if zone and zone.field:
            zone = iso286.zone(size, Field(zone.field.letter, str(zone.field.level + shift)), draw.edition)
        elif zone:
            zone = _scaled(zone, size, factor, None if is_exact else draw)
        links.append(Link(size, one.increasing, zone))
    if old.required is None:
        return Chained(tuple(links), None, old.marked)
    if any(one.zone and one.zone.field for one in old.links):
        factor, is_exact = _GRADE_RATIO**shift * _units(sizes) / _units([one.size for one in old.links]), False
    is_exact &= any(one.zone for one in old.links)
    required = _scaled(about_nominal(old.required, old.links), nominal_size(links), factor, None if is_exact else draw)
    if not old.required.size:  # It is given by its limits.
        moved = required.size * 1000
        required = Zone(old.required.size, required.part, required.upper + moved, required.lower + moved)
    if _signs(required) != _signs(old.required):
        raise Unlike  # A clearance has become an interference.
    return Chained(tuple(links), required, old.marked)


def _signs(closing: Zone) -> list[bool]:
    return [closing.size + one / 1000 < 0 for one in (closing.lower, closing.upper)]


def _sizes(old: Chained, draw: Draw) -> list[Decimal]:
    """The largest link makes up what the closing one needs."""
    largest, nominal = max(old.links, key=lambda one: one.size), nominal_size(old.links)
    draw.size(largest.size)
    sizes = [_size(one.size, draw) for one in old.links]
    if all(one.increasing for one in old.links):
        return sizes
    found = nominal_size([replace(one, size=size) for one, size in zip(old.links, sizes, strict=True)])
    lack = (_size(abs(nominal), draw).copy_sign(nominal) if nominal else nominal) - found
    place = old.links.index(largest)
    sizes[place] += lack if largest.increasing else -lack
    if sizes[place] < max(sizes) / 2:
        raise Unlike
    return sizes


def _size(old: Decimal, draw: Draw) -> Decimal:
    if old > _LARGEST_GAP:
        return max(to_step(draw.size(old), 1), Decimal(2))
    step = last_place(old)
    return draw.once(("gap", old), lambda: max(old + step * draw.neighbour(1, range(-2, 5)), step))


def _scaled(old: Zone, size: Decimal, factor: Decimal, draw: Draw | None) -> Zone:
    """With no `draw`, by the very factor; else by about it, in round numbers."""
    if draw is None:
        return Zone(size, old.part, old.upper * factor, old.lower * factor)
    factor *= draw.spread(1.3)
    step = next(
        (one for one in (100, 50, 10, 5) if old.tolerance * factor >= (6 if draw.reach.steps > 1 else 3) * one), 1
    )
    return Zone(size, old.part, to_step(old.upper * factor, step), to_step(old.lower * factor, step))


def _units(sizes: list[Decimal]) -> Decimal:
    return sum(map(grades.tolerance_unit, sizes), Decimal(0))
