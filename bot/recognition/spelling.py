"""Signs as written text: each word in its own alphabet, and the doubtful pieces quoted."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from bot.recognition.alphabet import CYRILLIC_TWINS, LATIN_TWINS, POWERS
from bot.recognition.decoding import Sign

_IN_CYRILLIC = str.maketrans(LATIN_TWINS, CYRILLIC_TWINS)
_FROM_ITALICS = _IN_CYRILLIC | str.maketrans("mnu", "тпи")
_LETTERS = re.compile("[A-Za-zА-Яа-яЁёЄєЇїҐґ']+")
_CYRILLIC = re.compile("[А-Яа-яЁёЄєЇїҐґ]")
_LATIN = re.compile(f"(?![{LATIN_TWINS}])[A-Za-z]")
_BEFORE_SYMBOL, _AFTER_SYMBOL = re.compile("[0-9]$|[A-Za-z0-9]/$"), re.compile("[0-9]| ?[=<>≤≥]|/[A-Za-z0-9]")
# What print does not tell apart, and only its place does. Each keeps the text's length.
_BY_PLACE = (
    (re.compile(r"(?:(?<=^[0-9]\.[0-9])|(?<=^[0-9]\.[0-9]{2})),(?= [А-ЯA-Z])"), "."),
    (re.compile(r"(?<![^\s(])З(?=\)|\.[0-9])|(?:^|(?<=[0-9]\.))З(?=\.)"), "3"),
    (re.compile(r"(?<![^\s(Ø])l(?=[0-9]*[.,][0-9])|^[lL](?=\. )"), "1"),
    (re.compile(r"(?<=[0-9]/)[tI1](?=0\b(?![.,][0-9]))(?<=[A-Z][0-9]/.)"), "l"),
    (re.compile("(?<=№)°"), " "),
    (re.compile(r"(?<![^\s(])[1I](?=, ?мм| ?= ?[0-9][0-9,.]* ?мм)"), "l"),
)
# A raised number with a sign looks like a deviation, or like one and a power at once.
_POWER_OF_TEN = re.compile(r"(?<=[·x*]10)(?:⁻+-?([0-9]+)|\(-([0-9]{1,2}) 0\))")
_RAISED = str.maketrans("0123456789-", POWERS)
# A misread number is a wrong answer, while the reader stops at most misread words by itself.
_RISK_OF_NOTATION, _RISK_OF_A_WORD = 0.06, 0.5


class Written(NamedTuple):
    text: str
    doubts: tuple[str, ...]


def written(signs: Sequence[Sign]) -> Written:
    text = in_alphabets("".join(one.text for one in signs))
    marks = "".join("!" if one.risk > _RISK_OF_NOTATION else " " for one in signs)
    doubts = []
    for piece in re.finditer("!+", marks):
        quote, risk = text[piece.start() : piece.end()], max(one.risk for one in signs[piece.start() : piece.end()])
        if re.search("[0-9A-Za-z]", quote) or risk > _RISK_OF_A_WORD:
            doubts.append(_tidy(quote).strip(",;:."))
    return Written(_tidy(text), tuple(dict.fromkeys(filter(None, doubts))))


def _tidy(text: str) -> str:
    return _POWER_OF_TEN.sub(lambda found: f"-{found[1] or found[2]}".translate(_RAISED), " ".join(text.split()))


def in_alphabets(text: str) -> str:
    """Gives look-alikes their word's alphabet. The text keeps its length.

    >>> in_alphabets("Пoдшипник 206 i вaл Ø30 H7/p6, Fr = 2 кH, a) ocь, Scep")
    'Подшипник 206 і вал Ø30 H7/p6, Fr = 2 кН, а) ось, Sсер'
    """
    for pattern, meant in _BY_PLACE:
        text = pattern.sub(meant, text)
    return _LETTERS.sub(_in_alphabet, text)


def _in_alphabet(found: re.Match[str]) -> str:
    word, text = found[0], found.string
    is_cyrillic = _CYRILLIC.search(word) is not None
    if (
        _LATIN.match(word)
        and word[0] not in "mnu"
        and not _LATIN.search(word, 1)
        and (is_cyrillic or word[1:] in ("cp", "cep"))
    ):
        return word[0] + word[1:].translate(_IN_CYRILLIC)  # A symbol and its index.
    if word == "ma" or (is_cyrillic and len(word) > 2):
        word = word.translate(_FROM_ITALICS)
        # Most capitals differ from their small letters only in size.
        return word.upper() if sum(map(str.isupper, word[1:])) > 1 else word
    is_symbol = _BEFORE_SYMBOL.search(text[: found.start()][-2:]) or _AFTER_SYMBOL.match(text, found.end())
    is_latin = _LATIN.search(word) or is_symbol or word in ("EI", "ei", "IT")
    return word.translate(_IN_CYRILLIC) if is_cyrillic or not is_latin else word
