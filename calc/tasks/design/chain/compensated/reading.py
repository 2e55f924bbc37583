"""Reading a chain that shims, fitting or groups are to close: `цепь +101,2±0,5 -100±0,4 -1* A0=0,1..0,3 пригонка`."""

from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from random import Random

from calc.fields.form import Form
from calc.fields.heat import doubt_heat
from calc.fields.slots import Need, Option, Slot, Switch, notation
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.limits import Part, Zone
from calc.model.text import Msg, Text
from calc.model.units import MM, UM
from calc.reading.statement import Amount
from calc.reading.vocabulary import keyword
from calc.tasks.design.chain import reading as plain
from calc.tasks.design.chain.compensated.chain import Chain
from calc.tasks.design.chain.compensated.compensator import CompensatorTask
from calc.tasks.design.chain.compensated.groups import GroupsTask
from calc.tasks.design.chain.compensated.side import SIDE, read_side
from calc.tasks.design.chain.directions import read_directions
from calc.tasks.design.chain.entries import Entries, Entry
from calc.tasks.design.chain.links import Link
from calc.tasks.design.chain.tolerances import read_closing, share_loose_fields, write_closing, write_link
from calc.tasks.kind import USUAL_SIZES, Task
from calc.tasks.undeclared import Undeclared

_INCREASING = replace(
    plain.INCREASING, question=Msg("The increasing links, such as `100H12, 50±0,2`? A compensator is a size alone.")
)
_DECREASING = replace(
    plain.DECREASING, question=Msg("The decreasing links, such as `40h12, 58h12, 2`? A compensator is a size alone.")
)
_CLOSING = replace(
    plain.CLOSING,
    need=Need.REQUIRED,
    question=Msg("I need the closing link, such as `0,1..0,3` or `1(+0,2 0)`. Send it in reply."),
)
_METHOD = Switch(
    "compensation",
    Msg("the method"),
    (
        Option("regulation", "regulation", Msg("By shims")),
        Option("fitting", "fitting", Msg("By fitting")),
        Option("grouping", "grouping", Msg("By groups")),
    ),
    Need.OFFERED,
)
_BLANK = Slot(
    "blank_tolerance",
    "Tзаг",
    Msg("the tolerance of the compensator's blank"),
    UM,
    weight=0,
    may_be_zero=True,
    usual=("50", "100"),
)
_COUNT = Slot("groups", "n", Msg("the number of groups"), weight=0)
_NAMES = frozenset({"regulation", "fitting", "grouping", "selective", "compensator"})
# No blank is made to a micrometre or two, so a smaller bare number is in millimetres.
_MICROMETRES_FROM = 3


def read(form: Form) -> CompensatorTask | GroupsTask:
    form.word("chain")
    method = form.choice(_METHOD) or ("grouping" if "selective" in form.statement.concepts else None)
    form.word("compensator", *["selective"] * (method == "grouping"))
    form.doubted += (one for one in form.statement.named("probable") if not one.negated)
    entries = Entries(form)
    read_directions(form, entries)
    doubt_heat(form)
    unknown = [one for one in entries.links if one.increasing is None and one.size]
    if unknown and len(entries.links) > 1:
        raise Refusal(plain.no_sign(unknown[0]))
    share_loose_fields(form, entries)
    listed = [entry for entry in entries.links for _ in range(entry.count)]
    links = plain.read_links(form, listed)
    required = read_closing(form, entries.closing, links)
    if required is None:
        raise _CLOSING.missing()
    if required.tolerance <= 0:
        raise Refusal(
            Msg("The closing link needs its deviations, as in `A0=1(+0,6 0)`, or its limits, as in `A0=1..1,6`.")
        )
    index = _read_marked(form, entries, listed, links)
    if method == "grouping":
        return GroupsTask(Chain(links, required), _read_count(form))
    if index is None:
        raise Refusal(Msg("Which link is the compensator? Write it with a star and no tolerance, as in `-2*`."))
    own, by_fitting = links[index], method == "fitting" if method else None
    tolerance = _read_blank(form) if by_fitting else None
    if tolerance is None and own.zone:
        tolerance = own.zone.tolerance
    bare = (*links[:index], replace(own, zone=None), *links[index + 1 :])
    return CompensatorTask(
        Chain(bare, required), index, by_fitting, tolerance, read_side(form, entries, listed[index], own.zone)
    )


def _read_marked(form: Form, entries: Entries, listed: list[Entry], links: tuple[Link, ...]) -> int | None:
    """The link that has a star, or else the one with no tolerance, or else the one that is called the compensator."""
    free = [index for index, link in enumerate(links) if link.zone is None]
    text = form.statement.text
    marked = [
        index
        for index, one in enumerate(listed)
        if any(text[item.end :].lstrip(" )").startswith("*") for item in one.items)
    ]
    if not (marked or free):
        marked = list({listed.index(one) for one in plain.adjusting_links(form, entries, numbered=False)})
    if len(marked) > 1:
        raise Refusal(Msg("One link is the adjusting one, and it is written without a tolerance."))
    index = next(iter(marked or free[-1:]), None)
    if lacking := [one for one in free if one != index]:
        raise Refusal(
            Msg(
                "Link A{number} has no tolerance. In this method only one link may be without it: give the others "
                "theirs, as in `40h12`.",
                number=lacking[0] + 1,
            )
        )
    return index


def _read_blank(form: Form) -> Decimal | None:
    found = form.amount(_BLANK)
    if found is None:
        return None
    tolerance = form.in_unit(found, _BLANK, MM if found.value < _MICROMETRES_FROM else UM)
    if found.unit is None:
        form.read_as(form.statement.quote(found), UM.amount(tolerance))
    return tolerance


def _read_count(form: Form) -> int | None:
    """In homework the number of groups is an answer."""
    count = None if form.checking else form.number(_COUNT)
    if count is not None and count != int(count):
        raise Refusal(Msg("The number of groups must be a whole one."))
    return None if count is None else int(count)


def write(task: CompensatorTask | GroupsTask) -> str:
    links = task.chain.links
    if isinstance(task, GroupsTask):
        method = notation(_METHOD.write("grouping") + ";", _COUNT.write(task.count)).removesuffix(";")
    else:
        named = keyword("compensator") if task.by_fitting is None else _METHOD.options[task.by_fitting].text
        blank = _BLANK.write(task.tolerance if task.by_fitting else None, "мкм")
        side = SIDE.write(task.inner) if task.by_fitting or task.inner else ""
        method = "; ".join(filter(None, (notation(named, blank), side)))
    return notation(
        keyword("chain"),
        *(write_link(link) if link.zone else write_link(_as_made(task, link)) + "*" for link in links),
        _CLOSING.write(write_closing(task.chain.required, links)),
        method,
    )


def _as_made(task: CompensatorTask | GroupsTask, link: Link) -> Link:
    """Shims keep their own tolerance beside their size. A blank's has a symbol."""
    if isinstance(task, GroupsTask) or task.by_fitting or not task.tolerance:
        return link
    return replace(link, zone=Zone(link.size, Part.SHAFT, numbers.ZERO, -task.tolerance))


def variations(task: CompensatorTask | GroupsTask) -> list[tuple[Text, Task]]:
    """Those of the other two methods that can close this chain, and an inner size taken for an outer one."""
    chain = task.chain
    index = task.adjusting if isinstance(task, GroupsTask) else task.index
    if index is None:
        return []
    own = 2 if isinstance(task, GroupsTask) else bool(task.by_fitting)
    inner = None if isinstance(task, GroupsTask) else task.inner
    methods: tuple[Task, ...] = (
        CompensatorTask(chain, index, by_fitting=False, inner=inner),
        CompensatorTask(chain, index, by_fitting=True, inner=inner),
        GroupsTask(chain),
    )
    others = [(option.label, other) for option, other in zip(_METHOD.options, methods, strict=True)]
    del others[own]
    if isinstance(task, CompensatorTask) and task.by_fitting and inner:
        others.append((SIDE.options[0].label, replace(task, inner=False)))
    found: list[tuple[Text, Task]] = []
    for label, other in others:
        with suppress(Refusal):
            other.solve()
            found.append((label, other))
    return found


def signs(form: Form) -> float:
    concepts = form.statement.concepts
    if concepts.isdisjoint(_NAMES):
        return -1
    as_chain = plain.signs(form) + 5 * ("chain" in concepts)
    signed = sum(one.signed for one in form.statement.all(Amount)) > 1
    return max(as_chain, 12) + 5 if as_chain >= 5 or (signed and "chain" in concepts) else -1


def exercise(chance: Random) -> str:
    inner, shim = chance.sample(USUAL_SIZES[3:12], 2), chance.randint(2, 4)
    links = " ".join(f"-{size}h12" for size in inner)
    closing = chance.choice(("0,1..0,2", "0,1..0,3", "0,2..0,35"))
    method = chance.choice(_METHOD.options[:2]).text
    return f"{keyword('chain')} +{sum(inner) + shim}H12 {links} -{shim}* A0={closing} {method}"


KIND = Undeclared(
    "compensated",
    Msg("Chain by shims, fitting or groups"),
    Msg("chain +100H12 -40h12 -58h12 -2* A0=0,1..0,3 regulation"),
    f"{keyword('chain')} {keyword('compensator')}",
    (_INCREASING, _DECREASING, _CLOSING, _METHOD, _BLANK, SIDE, _COUNT),
    {},
    read,
    write,
    signs,
    covers=frozenset({"closing", "machining"}),
    insists=frozenset({"compensator"}),
    variations=variations,
    solves_as="chain",
    exercise=exercise,
)
