"""The declaration of a task on repeated readings."""

from typing import Any

from calc.fields.field import Field
from calc.fields.given import Clues
from calc.fields.readings.series import FEWEST, Series, has_bounds, has_letters
from calc.fields.readings.settings import Confidence, Share, Systematic
from calc.fields.slots import Need, Option, Switch, keyword
from calc.model.text import Msg
from calc.model.units import PERCENT
from calc.tasks.kind import Kind, concepts


class _Criterion(Switch[bool]):
    def replaces(self, other: Field[Any]) -> bool:
        return other is WITHOUT_SUSPECT


READINGS, SYSTEMATIC = Series(), Systematic()
CONFIDENCE = Confidence("confidence", "P", Msg("the confidence level"), need=Need.OFFERED, usual=("0,95", "0,99"))
LEVEL, RATIO_LEVEL, TAIL_LEVEL = (
    Share(name, symbol, meaning, PERCENT, usual=usual, suffix="%")
    for name, symbol, meaning, usual in (
        ("significance", "q", Msg("the significance level for outliers"), ("1%", "5%")),
        ("ratio_significance", "q1", Msg("the significance level of criterion 1"), ("2%", "10%")),
        ("tail_significance", "q2", Msg("the significance level of criterion 2"), ("1%", "2%", "5%")),
    )
)
BY_ROMANOVSKY = _Criterion(
    "criterion",
    Msg("the criterion for outliers"),
    (Option(False, "grubbs", Msg("by Grubbs")), Option(True, "romanovsky", Msg("by Romanovsky"))),
)
WITHOUT_SUSPECT = Switch(
    "suspect",
    Msg("the suspect reading"),
    (Option(False, "suspect_in", Msg("with the suspect")), Option(True, "suspect_out", Msg("without the suspect"))),
)
_BY_LIST = 12
"""Outweighs what other kinds make of a list of numbers."""


def _signs(clues: Clues) -> float:
    if clues.says("statistics", "confidence", "grubbs", "romanovsky"):
        if clues.count(READINGS) >= FEWEST - 1:
            return _BY_LIST
        return 3 if not clues.show(has_letters) and (not clues.is_prose or (clues.data and clues.asks)) else 0
    if not clues.says("readings", "measured", "scatter", "instrument_error"):
        return 0
    # Sizes that are measured against a zone are to be accepted or rejected.
    if clues.says("acceptance") or clues.show(has_bounds):
        return 0
    count = clues.count(READINGS)
    if clues.says("readings"):
        return _BY_LIST if count >= FEWEST else 3 * (not clues.is_prose or count > 1)
    is_wanted = clues.says("scatter", "mean", "error", "instrument_error", "probable") or clues.has(CONFIDENCE)
    return _BY_LIST if is_wanted and count >= FEWEST else 0


KIND = Kind(
    "sample",
    Msg("Repeated readings"),
    Msg("readings 20,4 20,2 20,0 20,5 P=0,95"),
    __package__,
    keyword("readings"),
    (READINGS, CONFIDENCE, SYSTEMATIC, LEVEL, RATIO_LEVEL, TAIL_LEVEL, BY_ROMANOVSKY, WITHOUT_SUSPECT),
    {"statistics": 0, "readings": 0},
    _signs,
    answers=concepts(
        "scatter error systematic_error confidence instrument_error probable grubbs measuring "
        "permitted_error romanovsky strength weight"
    ),
    spare=concepts("material service build mass power time"),
    minds=frozenset({"resolution", "three_sigma", "suspect_out"}),
    drills=("результаты измерений 40,03 39,98 40,01 39,95 40,05 40,00 39,97 мм P=0,99",),
)
