"""/terms: the course's terms in short."""

from bot.i18n import Translator
from bot.views.text import markup
from bot.views.text.markup import bold
from calc.course.terms import TERMS


def terms(tr: Translator, query: str = "") -> list[str]:
    """Those that mention the query, or all of them."""
    entries = [f"{bold(tr.html(name))}\n{tr.html(meaning)}\n" for _, name, meaning in TERMS]
    stem = query.casefold().strip()[:6]
    return markup.pages([entry for entry in entries if stem in markup.strip(entry).casefold()] or entries)
