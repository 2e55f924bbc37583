"""The report, laid out by the closing section of the МНАУ manual: one document, written as Word or as PDF."""

from collections.abc import Sequence

from bot.cover import Cover, ReportFormat
from bot.i18n import translator
from bot.views.report.composing import compose
from calc import Refusal, Solution
from calc.model.text import Text


def build_report(
    title: Text,
    tasks: Sequence[tuple[Text, Solution | Refusal]],
    language: str,
    form: ReportFormat = "docx",
    cover: Cover | None = None,
) -> bytes:
    """Each task comes with the name of its work, if it has one. A defective task is stated with its fault."""
    document = compose(title, tasks, cover or Cover(), translator(language))
    # Each writer's library is heavy, so only the one that is needed gets loaded.
    if form == "pdf":
        from bot.views.report.pdf import write
    else:
        from bot.views.report.word import write
    return write(document)
