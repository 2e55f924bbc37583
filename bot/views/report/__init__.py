"""The Word report, laid out by the closing section of the МНАУ manual."""

from bot.views.report.document import build_report

__all__ = ["build_report"]
