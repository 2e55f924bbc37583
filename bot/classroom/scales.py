"""The scales that a total is shown on. The thresholds are common conventions, and institutions differ in them."""

from dataclasses import dataclass

from calc.model.text import Msg, Text

PASS_MARK = 60
"""Per cent. The lowest passing grade of each scale begins here."""


@dataclass(frozen=True)
class Scale:
    key: str
    name: Text
    grades: tuple[tuple[int, str | int], ...] = ()
    """The least per cent of each grade, from the best one down. Per cent itself has none."""

    def grade(self, percent: int) -> str | int:
        return next(grade for least, grade in self.grades if percent >= least)

    @property
    def bands(self) -> list[tuple[str | int, int, int]]:
        """Each grade, with its least and its greatest per cent."""
        tops = [100, *(least - 1 for least, _ in self.grades)]
        return [(grade, least, top) for (least, grade), top in zip(self.grades, tops, strict=False)]


SCALES = (
    Scale("percent", Msg("Per cent")),
    Scale("five", Msg("Five-point"), ((90, 5), (75, 4), (PASS_MARK, 3), (0, 2))),
    Scale("ects", "ECTS", ((90, "A"), (82, "B"), (74, "C"), (64, "D"), (PASS_MARK, "E"), (35, "FX"), (0, "F"))),
)


def named(key: str | None) -> Scale:
    return next((one for one in SCALES if one.key == key), SCALES[0])
