"""What the workers run. Each job imports its library itself, so that the bot's own process never loads it."""

from collections.abc import Sequence

from bot.cover import Cover, ReportFormat
from calc import Refusal, Solution, solve
from calc.model.figures import Figure
from calc.model.text import Text


def photo(figure: Figure, language: str) -> bytes:
    from bot.views import drawing

    return drawing.photo(figure, language)


def trial() -> None:
    solution = solve("Ø55H7/s6")
    assert isinstance(solution, Solution)
    photo(solution.scheme, "ru")


def report(
    title: Text, tasks: Sequence[tuple[Text, Solution | Refusal]], language: str, form: ReportFormat, cover: Cover
) -> bytes:
    from bot.views.report import build_report

    return build_report(title, tasks, language, form, cover)


def workbook(sheets: Sequence[tuple[str, Sequence[Sequence[str | int | float | None]]]]) -> bytes:
    from bot.views.spreadsheet import build_workbook

    return build_workbook(sheets)
