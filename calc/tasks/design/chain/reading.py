"""Reading a chain: `цепь +100H11 -40(0 -0,1) -59* A0=1(+0,6 0)`, or its links by name and in words."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from random import Random
from statistics import NormalDist

from calc.fields.form import Form
from calc.fields.heat import doubt_heat
from calc.fields.slots import Need, Option, Phrase, Slot, Switch, notation
from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg, Text
from calc.model.units import PERCENT
from calc.reading.mentions import Sort
from calc.reading.statement import Amount, Item, Statement, Term, Tolerance
from calc.reading.vocabulary import keyword
from calc.tasks.design.chain.directions import read_directions
from calc.tasks.design.chain.entries import MAX_LINKS, Entries, Entry, name_in, require_few
from calc.tasks.design.chain.links import Link, Plan
from calc.tasks.design.chain.solving import DEFAULT_RISK, ChainTask
from calc.tasks.design.chain.tolerances import read_closing, read_zone, share_loose_fields, write_closing, write_link
from calc.tasks.kind import USUAL_SIZES, Task
from calc.tasks.undeclared import Undeclared

INCREASING = Phrase(
    "increasing",
    Msg("the increasing links"),
    Msg("The increasing links, such as `100H11, 50±0,1`? A link to be designed is a size alone."),
    keyword("increasing") + ": {}",
)
DECREASING = Phrase(
    "decreasing",
    Msg("the decreasing links"),
    Msg("The decreasing links, such as `40h11, 59(0 -0,1)`?"),
    keyword("decreasing") + ": {}",
    Need.OFFERED,
)
CLOSING = Phrase(
    "closing",
    Msg("the closing link"),
    Msg("The required closing link, such as `1(+0,6 0)` or `1..1,6`?"),
    "A0={}",
    Need.OFFERED,
)
_RISK = Slot("risk", "P", Msg("the risk"), PERCENT, weight=0, wording=keyword("risk") + " {}%", usual=("0,1", "1", "5"))
_RISK_FACTOR = Slot("risk_factor", "t", Msg("the risk factor"), weight=0)
_SHARING = Switch(
    "sharing",
    Msg("the sharing of the tolerance"),
    (Option(False, "one_grade", Msg("By one grade")), Option(True, "equal_tolerances", Msg("By equal tolerances"))),
)
_METHOD = Switch(
    "method",
    Msg("the method"),
    (Option(False, "worst_case", Msg("By the worst case")), Option(True, "probable", Msg("By probability"))),
)
_ADJUSTING = Phrase(
    "adjusting",
    Msg("the adjusting link"),
    Msg("The number of the adjusting link?"),
    keyword("adjusting") + " {}",
    Need.OPTIONAL,
)
_SYMMETRIC = Switch(
    "symmetric", Msg("the place of the zones"), (Option(True, "symmetric", Msg("Symmetric deviations")),)
)
_TOO_FEW = Msg(
    "I need two links or more, each with its sign: plus for an increasing link, minus for a decreasing one, as in "
    "`+100H11 -40h11`."
)


def read(form: Form) -> ChainTask:
    form.word("chain")
    risk, numbered = _read_risk(form), _adjusting_number(form)
    entries = Entries(form)
    read_directions(form, entries)
    doubt_heat(form)
    unknown = [one for one in entries.links if one.increasing is None and one.size]
    if unknown and len(entries.links) > 1:
        raise Refusal(no_sign(unknown[0]), _guesses(form, entries, unknown, risk, numbered))
    return _read_task(form, entries, risk, numbered)


def no_sign(entry: Entry) -> Msg:
    return Msg("The link {size} has no sign: plus is increasing, minus decreasing.", size=entry.value)


def _guesses(
    form: Form, entries: Entries, unknown: list[Entry], risk: Decimal | None, numbered: list[int]
) -> Iterator[str]:
    """One link may go either way. Of several, the largest encloses the others, or they all add up."""
    largest = max(entries.links, key=lambda one: one.value if one.size else 0)
    for rising in ([one for one in unknown if one is largest and unknown[1:]], unknown):
        for entry in unknown:
            entry.increasing = entry in rising
        with suppress(Refusal):
            yield write(_read_task(form, entries, risk, numbered))


def _read_task(form: Form, entries: Entries, risk: Decimal | None, numbered: list[int]) -> ChainTask:
    share_loose_fields(form, entries)
    listed = [entry for entry in entries.links for _ in range(entry.count)]
    links = read_links(form, listed)
    required = read_closing(form, entries.closing, links)
    free = [index for index, link in enumerate(links) if link.zone is None]
    if free and required is None:
        question = Msg(
            "Link A{number} has no tolerance. To design the chain, send the closing link in reply, such as "
            "`A0=1(+0,6 0)`.",
            number=free[0] + 1,
        )
        raise MissingDatum(question, CLOSING.template)
    marked = {*numbered, *(listed.index(one) for one in adjusting_links(form, entries, bool(numbered)))}
    if len(marked) > 1 or not marked <= set(free):
        raise Refusal(Msg("One link is the adjusting one, and it is written without a tolerance."))
    form.usual[_ADJUSTING.name] = tuple(str(index + 1) for index in free[:-1])
    plan = _read_plan(form, min(marked, default=None), risk) if free else Plan(None, None, None)
    return ChainTask(links, required, risk, plan, form.options.edition)


def _read_risk(form: Form) -> Decimal | None:
    risk = form.number(_RISK)
    if risk is not None and not Decimal("0.001") <= risk <= 50:
        raise Refusal(Msg("The risk must be from 0,001 to 50 %."))
    factor = NormalDist().inv_cdf(1 - float(risk or DEFAULT_RISK) / 200)
    # A t that the risk gives anyway is only restated; any other stays unplaced.
    form.take(
        *(one for one in form.filled[_RISK_FACTOR] if abs(float(one.value) - factor) < 0.02 and not form.checking)
    )
    return risk


def _adjusting_number(form: Form) -> list[int]:
    """«Увязочное 2» gives the link's place."""
    for word in form.statement.named("adjusting"):
        for one in form.statement.after(word, 2):
            if not isinstance(one, Amount) or one.number.sign or one.naming.symbol or form.statement.is_prose:
                continue
            if one.number.whole and 0 < one.value <= MAX_LINKS and one.place.clause == word.place.clause:
                form.take(one)
                return [int(one.value) - 1]
    return []


def read_links(form: Form, entries: list[Entry]) -> tuple[Link, ...]:
    require_few(entries)
    for entry in entries:
        if entry.size is None:
            raise MissingDatum(Msg("I need the size of {name}. Send it in reply.", name=entry.name), entry.name + "={}")
    if len(entries) < 2:
        raise MissingDatum(_TOO_FEW)
    return tuple(Link(one.value, bool(one.increasing), read_zone(form, one)) for one in entries)


def adjusting_links(form: Form, entries: Entries, numbered: bool) -> list[Entry]:
    statement = form.statement
    starred = [
        one for one in entries.links if one.size and re.match(r"\s?\*", statement.text[one.size.end : one.size.end + 2])
    ]
    for word in () if numbered else statement.named("adjusting"):
        found = _spoken_near(statement, entries, word) or _by_part(statement, entries, word)
        starred += found[:1]
        form.doubted += [] if found else [word]
    return starred


def _spoken_near(statement: Statement, entries: Entries, word: Term) -> list[Entry]:
    """A link in its own clause, or else the one that the sentence was about."""

    def links(items: list[Item]) -> list[Entry]:
        return [
            link
            for one in items
            if not one.concepts & {"increasing", "decreasing"}
            for link in entries.spoken.get(one, ())
        ]

    before = [one for one in statement.before(word, 12)[::-1] if one.place.sentence == word.place.sentence]
    after = [one for one in statement.after(word, 6) if one.place.clause == word.place.clause]
    own_line = [one for one in after if one.place.line == word.place.line or not links(before)]
    near = [one for one in before if one.place.clause == word.place.clause]
    named = [one for one in own_line if isinstance(one, Term) or not links(near)]
    return links(named) or links(near) or ([] if _by_part(statement, entries, word) else links(before) or links(after))


def _by_part(statement: Statement, entries: Entries, word: Term) -> list[Entry]:
    """«Приняв втулку за корректирующее звено»."""
    near = (
        one for one in (*statement.before(word, 4), *statement.after(word, 5)) if one.place.clause == word.place.clause
    )
    stems = {
        one.text[:4].lower()
        for one in near
        if len(one.text) > 3 and one.concepts <= {"hub", "ring", "housing", "enclosing", "shaft"}
    }
    found = [
        link for link in entries.links if stems & {one.text[:4].lower() for one in link.words} and not link.toleranced
    ]
    return found if len(found) == 1 else []


def _read_plan(form: Form, adjusting: int | None, risk: Decimal | None) -> Plan:
    probabilistic = form.choice(_METHOD)
    if probabilistic is None and risk is not None:
        probabilistic = True
    return Plan(form.choice(_SHARING), probabilistic, adjusting, bool(form.choice(_SYMMETRIC)))


def write(task: ChainTask) -> str:
    plan = task.plan
    return notation(
        keyword("chain"),
        *(write_link(link) + "*" * (index == plan.adjusting) for index, link in enumerate(task.links)),
        CLOSING.write(write_closing(task.required, task.links) if task.required else None),
        _SHARING.write(plan.equal_tolerances),
        _METHOD.write(plan.probabilistic),
        _SYMMETRIC.write(plan.symmetric or None),
        _RISK.write(task.risk),
    )


def variations(task: ChainTask) -> list[tuple[Text, Task]]:
    if all(link.zone for link in task.links):
        return []
    plan = replace(
        task.plan, equal_tolerances=bool(task.plan.equal_tolerances), probabilistic=bool(task.plan.probabilistic)
    )
    sharing, method = _SHARING.options[not plan.equal_tolerances], _METHOD.options[not plan.probabilistic]
    return [
        (sharing.label, replace(task, plan=replace(plan, equal_tolerances=sharing.value))),
        (method.label, replace(task, plan=replace(plan, probabilistic=method.value))),
    ]


def signs(form: Form) -> float:
    statement = form.statement
    names = {name_in(one.naming.symbol) for one in statement.all(Amount) if one.likeliest & {"link", "closing"}} - {""}
    # A decreasing link has a minus, but so has a deviation: unless a chain is named, a link needs a field after it.
    fielded = {one.size for one in statement.all(Tolerance)}
    sizes = [
        one
        for one in statement.all(Amount)
        if abs(one.value) >= 1 and not one.incidental
        if one.value > 0 or one in fielded or "chain" in statement.concepts
    ]
    toleranced = {abs(one.size.value) for one in statement.all(Tolerance) if one.size and len(one.sides) == 1}
    worded = len(statement.concepts & {"increasing", "decreasing", "closing", "link", "worst_case", "adjusting"})
    if len(sizes) < 2:
        return -2 * bool(sizes and statement.is_prose)  # «Палец цепи Ø18h8» is no chain.
    if len(names) > 1 or statement.designations(Sort.EQUATION) or worded > 1 or "chain" in statement.concepts:
        return 12
    outcome = any(
        one.concepts & {"clearance", "remainder", "stack", "total", "extent", "length"} and not one.names_value
        for one in statement.terms
    )
    lengths = statement.concepts & {"length", "width", "extent"}
    fits = any(len(one.sides) > 1 for one in statement.all(Tolerance))
    if statement.concepts & {"closing", "worst_case"} or (len(toleranced) > 1 and outcome and lengths and not fits):
        return 12
    return 0


def exercise(chance: Random) -> str:
    grade, inner = chance.choice((9, 10, 11, 12)), chance.sample(USUAL_SIZES[:12], chance.randint(2, 3))
    links = " ".join(f"-{size}h{grade}" for size in inner)
    return f"цепь +{sum(inner) + chance.randint(1, 3)}H{grade} {links}"


KIND = Undeclared(
    "chain",
    Msg("Dimension chain"),
    Msg("chain +100H11 -40h11 -59h11"),
    keyword("chain"),
    (INCREASING, DECREASING, CLOSING, _RISK, _RISK_FACTOR, _SHARING, _METHOD, _ADJUSTING, _SYMMETRIC),
    {"chain": 5},
    read,
    write,
    signs,
    covers=frozenset({"scrap_share", "tolerance_unit"}),
    insists=frozenset({"closing"}),
    variations=variations,
    exercise=exercise,
)
