"""One plain text for what PDFs, spreadsheets, formula editors and phones make of a statement."""

import re

from calc.reading.notation.spelling import normalise
from calc.reading.pages import unstacked, without_margins
from calc.reading.tables import unfold_tables
from calc.reading.vocabulary import vocabulary
from calc.reading.wordforms import fold_word

_BROKEN_WORD = re.compile(r"(?<![^\W\d_])([^\W\d_]{1,30})- ?\n([а-яёіiїєґ'][^\W\d_]{0,30})")
_BOUNDED = re.compile(r"(?<![\w.,])([0-9][0-9.,]{0,8}(?: ?мк?м)?) ?(?:≤|<=?) ?([SN]) ?(?:≤|<=?) ?")
_RATIO = re.compile(r"(?<![\w/])([dDlL](?: ?[а-я]{1,4}\.?|[0-9])?) ?[/:] ?([dD](?: корп\b|\w{0,5}))")
_LEADER = re.compile(r"\.{4,}|(?:\. ){3,}|_{3,}|-{4,}")
_TEX = (
    (r"\\(?:varnothing|oslash|emptyset|diameter)\s?", "Ø"),
    (r"\\pm\b", "±"),
    (r"\\(?:times|cdot)\b", "*"),
    (r"\\Delta\s?", "Δ"),
    (r"\\omega", "ω"),
    (r"\\mu", "μ"),
    (r"\\sigma", "σ"),
    (r"\\(?:begin|end)\{[a-z]{1,9}\}(?:\{c\})?|\\\\", " "),
    (r"\\(?:text|mathrm)\{([^{}]{0,40})\}", r"\1"),
    (r"\{,\}", ","),
    (r"\$", ""),
)
_SCRIPTS = re.compile(r"([\^_])\{([^{}]{0,20})\}|(?<=[0-9)])([\^_])(\()?([+-][0-9][0-9.,]{0,8}|0(?![0-9.,]))(?(4)\)?)")


def tidy(text: str) -> str:
    """Lines are kept, as they may divide tasks; a table becomes lines of names and values."""
    if "$" in text or "\\" in text:
        for pattern, plain in _TEX:
            text = re.sub(pattern, plain, text)
    if "*" in text:
        text = re.sub(r"(?m)^(\s{0,4}[0-9.]{1,8})\*(?=[.)])", r"\1", text)  # A star marks a harder task.
    text = re.sub(r"[\xad¬]\s?\n|¬ ?", "", text).replace("**", "")
    lines = [normalise(line) for line in unfold_tables(without_margins(text.splitlines()))]
    text = "\n".join(_without_scripts(_LEADER.sub(": ", line)).strip() for line in lines if line)
    # These patterns are slow to search for, and few texts have the signs that they need.
    if "\n" in text:
        text = re.sub(r"([*=/]|(?<=[0-9] )[xх]) ?\n\1", r"\1", text)  # Print repeats a sign after a line break.
        text = unstacked(text)
    if "≤" in text or "<" in text:
        text = _BOUNDED.sub(r"\2min=\1, \2max=", text)
    if "-\n" in text or "- \n" in text:
        text = _BROKEN_WORD.sub(_rejoin, text)
    return _RATIO.sub(_ratio, re.sub(" {2,}", " ", text))


def _ratio(found: re.Match[str]) -> str:
    """«dотв. / d» is one symbol. Apart, its value would go to the d."""
    symbol = re.sub("[ .]", "", f"{found[1]}/{found[2]}")
    return symbol if vocabulary().is_symbol(symbol) else found[0]


def _without_scripts(line: str) -> str:
    return _SCRIPTS.sub(_script, line) if "^" in line or "_" in line else line


def _script(found: re.Match[str]) -> str:
    """A raised or lowered signed number is a deviation, but for a power of ten; anything else is a subscript."""
    sign, content = found[1] or found[3], found[2] if found[1] else found[5]
    if sign == "^" and found.string.endswith(("*10", "x10", "* 10"), 0, found.start()):
        return f"^{content}"
    return f" {content} " if re.match(r"[+±-]|0$", content) and found.string[found.start() - 1].isdigit() else content


def _rejoin(found: re.Match[str]) -> str:
    """«калибр-⏎пробка» keeps its hyphen: both halves are words."""
    words = vocabulary().words
    compound = all(len(half) > 4 and words.opened_by(fold_word(half)) for half in found.groups())
    return ("-" if compound else "").join(found.groups())
