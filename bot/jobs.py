"""Views as jobs. Each imports its library itself, so that the bot's own process never loads it."""

from dataclasses import dataclass

from bot.cover import Cover
from bot.i18n import translator
from bot.views.text import working
from calc import Options, Refusal, Solution, Variant, solve
from calc.dialogue.turns import attempt
from calc.model.figures import Figure
from calc.model.text import Text


def photo(figure: Figure, language: str) -> bytes:
    from bot.views import drawing

    return drawing.photo(figure, language)


def trial() -> None:
    solution = solve("Ø55H7/s6")
    assert isinstance(solution, Solution)
    photo(solution.scheme, "ru")


def working_pages(solution: Solution, language: str) -> list[str]:
    return working.working(solution, translator(language))


@dataclass(frozen=True)
class Report:
    """What all who ask for one report have in common."""

    text: str
    options: Options
    language: str
    left_out: tuple[int, ...] = ()
    """The places of the tasks that are withheld."""

    @property
    def content(self) -> tuple[Text, list[tuple[Text, Solution | Refusal]]]:
        turn = attempt(self.text, self.options)
        assert isinstance(turn.outcome, Solution | Variant)
        return turn.outcome.title, [one for place, one in enumerate(turn.tasks) if place not in self.left_out]


def pdf(report: Report, cover: Cover) -> bytes:
    from bot.views.report import build_report

    return build_report(*report.content, report.language, "pdf", cover)


def word_body(report: Report) -> bytes:
    from bot.views.report import composing, word

    return word.body(composing.compose(*report.content, Cover(), translator(report.language)))


def word(report: Report, body: bytes, cover: Cover) -> bytes:
    from bot.views.report import composing, word

    return word.with_title_page(body, composing.title_page(*report.content, cover, translator(report.language)))
