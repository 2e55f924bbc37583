"""A chain to check or to design: `цепь +100H11 -40(0 -0,1) -59* A0=1(+0,6 0)`."""

from calc.fields.chain.links import Links, likeness
from calc.fields.size import HEAT
from calc.fields.slots import Need, Option, Phrase, Slot, Switch, keyword
from calc.model.text import Msg
from calc.model.units import PERCENT
from calc.tasks.kind import Kind, concepts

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
RISK = Slot("risk", "P", Msg("the risk"), PERCENT, weight=0, wording=keyword("risk") + " {}%", usual=("0,1", "1", "5"))
RISK_FACTOR = Slot("risk_factor", "t", Msg("the risk factor"), weight=0, is_answer=True)
SHARING = Switch(
    "sharing",
    Msg("the sharing of the tolerance"),
    (Option(False, "one_grade", Msg("By one grade")), Option(True, "equal_tolerances", Msg("By equal tolerances"))),
)
METHOD = Switch(
    "method",
    Msg("the method"),
    (Option(False, "worst_case", Msg("By the worst case")), Option(True, "probable", Msg("By probability"))),
)
ADJUSTING = Phrase(
    "adjusting",
    Msg("the adjusting link"),
    Msg("The number of the adjusting link?"),
    keyword("adjusting") + " {}",
    Need.OPTIONAL,
)
LINKS = Links((INCREASING, DECREASING, CLOSING, RISK, SHARING, METHOD, ADJUSTING))
SYMMETRIC = Switch(
    "symmetric",
    Msg("the place of the zones"),
    (
        Option(False, "into_metal", Msg("increasing links as H, decreasing ones as h")),
        Option(True, "symmetric", Msg("Symmetric deviations")),
    ),
)


KIND = Kind(
    "chain",
    Msg("Dimension chain"),
    Msg("chain +100H11 -40h11 -59h11"),
    __package__,
    keyword("chain"),
    (LINKS, SHARING, METHOD, SYMMETRIC, RISK, RISK_FACTOR),
    {"chain": 5},
    lambda clues: clues.show(likeness),
    answers=concepts(
        "closing link clearance interference length width extent risk tolerance_unit class increasing "
        "decreasing adjusting probable worst_case scrap_share"
    ),
    spare=concepts("material service build assembly left_hand mass"),
    joins_sizes=True,
    minds=HEAT | {"adjusting"},
    drills=("цепь +92H10 -18h10 -32h10 -40h10",),
)
