"""What is given of a fit: whether it agrees with itself, and whether it is enough."""

from collections.abc import Sequence
from decimal import Decimal

from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import DEVIATION_SYMBOLS, Part
from calc.model.symbols import symbol
from calc.model.text import Msg, Text, both, concat, join
from calc.model.units import MM, UM
from calc.tasks.fits.fit.solving import SYSTEM_NAMES
from calc.working.relations import EQUAL, FACTORS, LIMIT_NAMES, Fact, Origin, follows, value_of

_USUAL = ("TD", "Td", "S_max", "S_min", "N_max", "N_min", "ES", "EI", "es", "ei")


def stated(fact: Fact) -> Text:
    match fact.origin:
        case Origin.SYSTEM:
            return SYSTEM_NAMES["hole" if fact.name == "EI" else "shaft"]
        case Origin.LIMIT_SIZE:
            return concat(symbol(LIMIT_NAMES[fact.name]), " = ", fact.given, " ", MM.label)
        case Origin.GRADE | Origin.ZONE:
            return concat(_stated(fact.name, fact.value), " (", fact.given, ")")
    return "TD = Td" if fact.name == EQUAL else _stated(fact.name, fact.value)


def _stated(name: str, value: Decimal) -> Text:
    return concat("TD − Td" if name == EQUAL else symbol(name), " = ", numbers.plain(value), " ", UM.label)


def require_agreement(facts: Sequence[Fact]) -> None:
    for place, fact in enumerate(facts):
        found = value_of(fact.name, facts[:place])
        if found and found[0] != fact.value:
            raise Refusal(
                Msg(
                    "The data contradict each other: {others} give {follows}, but the task has {fact}. Remove or "
                    "correct one.",
                    others=both(*map(stated, found[1])),
                    follows=_stated(fact.name, found[0]),
                    fact=stated(fact),
                )
            )
    for name in ("TD", "Td", "T(S,N)"):
        found = value_of(name, facts)
        if found and found[0] <= 0 and [one.name for one in found[1]] == [name]:
            raise Refusal(
                Msg("{name} ({meaning}) must be above zero.", name=symbol(name), meaning=Msg("the tolerance"))
            )
        if found and found[0] <= 0:
            raise Refusal(
                Msg(
                    "A tolerance must be above zero, but {others} give {follows}.",
                    others=both(*map(stated, found[1])),
                    follows=_stated(name, found[0]),
                )
            )


def lack(facts: Sequence[Fact], parts: Sequence[Part], systems: Sequence[str]) -> MissingDatum:
    """Names what would help. `systems` are the task with each system added."""
    names = [one.name for one in facts]
    count, filled = 0, list(names)
    for name in (name for part in parts for name in DEVIATION_SYMBOLS[part]):
        count += not follows(name, filled)
        filled.append(name)
    needs_place = len(parts) > 1 and not any(sum(FACTORS[one]) for one in names)
    if needs_place and count == 1:
        return MissingDatum(
            Msg(
                "These values do not place the zones against the zero line. I need the system, or any one deviation. "
                "Send it in reply."
            ),
            suggestions=systems,
        )
    useful = join(symbol(one) for one in _USUAL if follows(one, filled) and not follows(one, names))
    if count == 1:
        return MissingDatum(
            Msg("One value is missing. Any of these will do: {list}. Send it in reply, with its symbol.", list=useful)
        )
    placing = Msg("One of them must be the system or a deviation.") if needs_place else ""
    return MissingDatum(
        Msg("{count} values are missing, out of these: {list}. {placing}", count=count, list=useful, placing=placing)
    )
