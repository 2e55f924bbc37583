"""The steps that every method of a chain shares."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.model import numbers
from calc.model.formula import Lookup, Quantity, Style
from calc.model.limits import Zone
from calc.model.sheet import Sheet
from calc.model.solution import Table, Value
from calc.model.symbols import symbol
from calc.model.text import Msg, See, Text, both, concat, sentences
from calc.model.units import UM
from calc.standards import iso286, sources
from calc.working.chain import Link
from calc.working.zone import dimension


@dataclass(frozen=True)
class LinkSteps:
    upper: Quantity
    lower: Quantity
    tolerance: Quantity


def by_direction(links: Sequence[Link], quantities: Sequence[Quantity]) -> tuple[list[Quantity], list[Quantity]]:
    pairs = list(zip(links, quantities, strict=True))
    return [one for link, one in pairs if link.increasing], [one for link, one in pairs if not link.increasing]


def work_links(
    sheet: Sheet, links: Sequence[Link], zones: Sequence[Zone], left_out: int | None = None
) -> list[LinkSteps]:
    """`left_out` is the index of a compensator, which has no tolerance to find."""
    rows = tuple(
        (symbol(f"A_{number}"), Msg("increasing") if link.increasing else Msg("decreasing"), dimension(zone, ""))
        for number, (link, zone) in enumerate(zip(links, zones, strict=True), 1)
        if number - 1 != left_out
    )
    table = Table(Msg("Links of the chain"), (Msg("Link"), Msg("Kind"), Msg("Size, mm")), rows)
    sheet.section(
        Msg("The links"),
        Msg(
            "We find each link's tolerance from its deviations{table}: the closing link's accuracy is made of them.",
            table=See(table),
        ),
    )
    sheet.write(table)
    steps = []
    for number, zone in enumerate(zones, 1):
        if number - 1 == left_out:
            continue
        source: Text = ""
        if zone.field:
            sheet.cite(sources.LIMITS[zone.edition])
            step = iso286.step(iso286.DEVIATIONS, zone.size).step
            source = Msg(
                "{row}, field {field}", row=sources.row_of(sources.LIMITS[zone.edition], step), field=zone.name
            )
        cells = (Lookup(zone, "upper"), Lookup(zone, "lower")) if zone.field else (None, None)
        upper = sheet.known(f"ES_{number}", zone.upper, UM, source, style=Style.DEVIATION, lookup=cells[0])
        lower = sheet.known(f"EI_{number}", zone.lower, UM, source, style=Style.DEVIATION, lookup=cells[1])
        steps.append(LinkSteps(upper, lower, sheet.derive(f"T_{number}", upper - lower, UM)))
    return steps


def state_chain(links: Sequence[Link], diagram: See) -> Text:
    sizes = both(*(concat(symbol(f"A_{number}"), " = ", _size_of(link)) for number, link in enumerate(links, 1)))
    chain = Msg("A dimension chain{figure} has the links {links} mm.", figure=diagram, links=sizes)
    rising = both(*(symbol(f"A_{number}") for number, link in enumerate(links, 1) if link.increasing))
    return sentences(chain, Msg("The increasing links are {links}.", links=rising))


def link_values(links: Sequence[Link], zones: Sequence[Zone]) -> list[Value]:
    return [
        {
            "nominal": link.size,
            "increasing": link.increasing,
            "upper": zone.upper,
            "lower": zone.lower,
            "field": zone.name or None,
        }
        for link, zone in zip(links, zones, strict=True)
    ]


def _size_of(link: Link) -> str:
    if link.zone and not link.zone.name:
        return dimension(link.zone, "")
    return numbers.plain(link.size) + (link.zone.name if link.zone else "")
