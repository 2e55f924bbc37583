"""What was read from a photo or a document, before it is solved."""

import re
from collections.abc import Sequence

from bot.i18n import Translator, escape
from bot.views.text import markup
from bot.views.text.markup import bold, code
from calc.dialogue.proofs import Proof
from calc.model.text import Msg, Text, join, shorten
from calc.reading.language import in_language

# A longer text is folded, so that the reading and the button stay on the screen.
_LONGEST_OPEN, _LONGEST_TEXT, _LONGEST_LINE, _LONGEST_OPENING = 450, 1800, 300, 60
_MOST_MARKS, _MOST_QUOTED = 15, 8


def name(label: str, *, is_variant: bool) -> Msg:
    return Msg("Variant {label}", label=label) if is_variant else Msg("Task {label}", label=label)


def proof(title: Text, shown: Proof, doubts: Sequence[str], notes: Sequence[str], tr: Translator) -> list[str]:
    """`notes` are in HTML."""
    lines = [bold(tr.html(title)), _quotation(shown.text.replace("▸ ", ""), doubts)]
    remarks = list(dict.fromkeys(tr.html(one.remark) for one in shown.parts if one.remark))
    if listed := [one for one in doubts if not _is_explained(one, shown.text, remarks)]:
        quotes = join([f"«{shorten(one, 30)}»" for one in listed[:_MOST_QUOTED]] + ["…"] * bool(listed[_MOST_QUOTED:]))
        lines.append("⚠️ " + tr.html(Msg("Compare with the original: {list}.", list=quotes)))
    readings = [code(shorten(in_language(one, tr.language), _LONGEST_LINE)) for one in shown.notations]
    if readings and shown.text.split("\n") != list(shown.notations):
        lines.append(("\n" if readings[1:] else " ").join([tr.html(Msg("My reading:")), *readings]))
    lines += (f"⚠️ {one}" for one in remarks)
    how = Msg("If I have misread something, write it so: `not 63 but 68`.")
    return markup.pages([*lines, *notes, "", tr.html(how)])


def _is_explained(doubt: str, text: str, remarks: Sequence[str]) -> bool:
    """A remark tells better of a word that was not understood, or of the whole text."""
    return any((doubt.isalpha() and doubt in one) or doubt == shorten(text, len(doubt)) for one in remarks)


def _quotation(text: str, doubts: Sequence[str]) -> str:
    text = shorten(text, _LONGEST_TEXT)
    marked = "|".join(map(re.escape, sorted(filter(None, doubts), key=len, reverse=True)))
    pieces = re.split(rf"(?<![0-9])({marked})(?![0-9])", text, maxsplit=_MOST_MARKS) if marked else [text]
    body = "".join(f"<b><u>{escape(one)}</u></b>" if at % 2 else escape(one) for at, one in enumerate(pieces))
    is_long = len(text) + 20 * text.count("\n") > _LONGEST_OPEN
    return f"<blockquote{' expandable' * is_long}>{body}</blockquote>"


def choice(count: int, openings: Sequence[tuple[str, str]], notes: Sequence[str], tr: Translator) -> str:
    """`openings` are the labels and the texts of the tasks on this screen; a table has none."""
    question = (
        Msg("Tasks found: {count}. Which one? Tap its number or type it.", count=count)
        if openings
        else Msg("Variants found: {count}. Which is yours? Tap its number or type it.", count=count)
    )
    lines = [
        f"{bold(escape(label))} {escape(shorten(' '.join(text.split()), _LONGEST_OPENING))}" for label, text in openings
    ]
    return markup.pages([*notes, "", tr.html(question), "", *lines])[0]
