"""A chain that shims, fitting or groups are to close: `цепь +101,2±0,5 -100±0,4 -1* A0=0,1..0,3 пригонка`."""

from dataclasses import replace

from calc.fields.chain.compensator import Closure, CompensatedLinks, InnerSize
from calc.fields.chain.links import likeness
from calc.fields.given import Clues
from calc.fields.size import HEAT
from calc.fields.slots import Need, Option, Slot, Switch, keyword
from calc.model.text import Msg
from calc.model.units import MM, UM
from calc.tasks.design.chain import kind as plain
from calc.tasks.kind import Kind, concepts

_INCREASING = replace(
    plain.INCREASING, question=Msg("The increasing links, such as `100H12, 50±0,2`? A compensator is a size alone.")
)
_DECREASING = replace(
    plain.DECREASING, question=Msg("The decreasing links, such as `40h12, 58h12, 2`? A compensator is a size alone.")
)
CLOSING = replace(
    plain.CLOSING,
    need=Need.REQUIRED,
    question=Msg("I need the closing link, such as `0,1..0,3` or `1(+0,2 0)`. Send it in reply."),
)
LINKS = CompensatedLinks((_INCREASING, _DECREASING, CLOSING))
# No blank is made to a micrometre or two, so a smaller bare number is in millimetres.
_MICROMETRES_FROM = 3
BLANK = Slot(
    "blank_tolerance",
    "Tзаг",
    Msg("the tolerance of the compensator's blank"),
    UM,
    weight=0,
    may_be_zero=True,
    usual=("50", "100"),
    bare_unit=lambda value: MM if value < _MICROMETRES_FROM else UM,
    suffix="мкм",
)
COUNT = Slot("groups", "n", Msg("the number of groups"), weight=0, is_answer=True)
METHOD = Closure(
    "compensation",
    Msg("the method"),
    (
        Option("regulation", "regulation", Msg("By shims")),
        Option("fitting", "fitting", Msg("By fitting")),
        Option("grouping", "grouping", Msg("By groups")),
    ),
    Need.OFFERED,
    details=(BLANK, COUNT),
)
ANY_METHOD = Switch("compensator", Msg("the method"), (Option(True, "compensator", Msg("By shims")),))
"""It names the kind where no method does."""
SIDE = InnerSize(
    "compensator_side",
    Msg("the compensator's size"),
    (Option(False, "outer", Msg("An outer size")), Option(True, "inner", Msg("An inner size"))),
    links=LINKS,
)


def _signs(clues: Clues) -> float:
    if not clues.says("regulation", "fitting", "grouping", "selective", "compensator"):
        return -1
    as_chain = clues.show(likeness) + 5 * clues.says("chain")
    return max(as_chain, 12) + 5 if as_chain >= 5 else -1


KIND = Kind(
    "compensated",
    Msg("Chain by shims, fitting or groups"),
    Msg("chain +100H12 -40h12 -58h12 -2* A0=0,1..0,3 regulation"),
    __package__,
    f"{keyword('chain')} {keyword('compensator')}",
    (LINKS, METHOD, ANY_METHOD, BLANK, SIDE, COUNT),
    {"chain": 0},
    _signs,
    written_as=keyword("chain"),
    answers=concepts(
        "closing link clearance interference length width extent risk tolerance_unit class increasing "
        "decreasing adjusting probable worst_case groups selective grouping fitting regulation "
        "compensator machining"
    ),
    spare=concepts("material service build assembly left_hand mass"),
    joins_sizes=True,
    minds=HEAT | {"probable"},
    solves_as="chain",
    drills=("цепь +100H12 -40h12 -58h12 -2* A0=0,1..0,3 пригонка",),
)
