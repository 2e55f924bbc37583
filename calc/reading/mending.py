"""Mending what text recognition does to a token. Each repair of a value is shown.

A token that has no one repair stays as it is, and `routing.coverage` stops at the half of it that is no number.
"""

import re
from functools import cache
from itertools import pairwise

from calc.reading.grammar import WORD
from calc.reading.vocabulary import vocabulary
from calc.reading.wordforms import fold_word

Repair = tuple[str, str]
"""What was typed, and what it is read as."""

_DIGITS = str.maketrans("ОOоoЗзlIІ|б", "00003311116")
_LETTERS = str.maketrans("036aceiopxyk", "озбасеіорхук")
_TOKEN = re.compile(r"[\w|]+(?:[.,*/-][\w|]+)*")
_SUSPECT = re.compile(r"[ОOоoЗзlIІ|бг]")
_SPLIT_DECIMAL = re.compile(r"(?<![\w.,])[0-9]{1,4}(?:[.,] (?=0[0-9])| ,(?=[0-9]))[0-9]{1,4}(?![\w.,]?[0-9])")
_MIXED_WORD = re.compile(r"(?<![\w.,])(?=[а-яіїєА-ЯІЇЄ']*[036a-z])[А-ЯІЇЄ036a-zа-яіїє][a-zа-яіїє']{2,}(?!\w)")
_CYRILLIC = re.compile("[а-яіїє]")
_FIELD_LETTER = r"(?:(?<=[A-HJKMNP-Zad-hkmnp-uzНКМРЕ])(?<![^\W\d]{2})|(?<=[Jj][Ss])|(?<=[IІ][TТ]))"
_UNIT = r"(?:мм|мкм|к[НH]|МПа|%|°|об/|квал|клас|гру)"
_NO_WORD = rf"(?=$|[\W0-9]|[A-Za-zНКМР]{{1,2}}[0-9lIб]|[xх][0-9З]|{_UNIT}|[НH](?!\w))"
# Each finds letters that can only be digits where they stand.
_FOR_DIGITS = (
    rf"(?:(?<=[0-9])|(?<=[0-9][.,])|{_FIELD_LETTER}(?<=[0-9]))[ОOЗ]+{_NO_WORD}",
    rf"(?<=[0-9])(?<![0-9]{{2}}(?=о(?!о)\W*$))[оo]+(?![СC]){_NO_WORD}|(?<=[0-9][.,])[оoзбlIІ|]+(?=[0-9]|$)",
    r"(?<![^\W\dØ])(?:[ОOоolIІЗзб](?=[.,][0-9ОO])|З(?=[0-9ОO]+(?![а-я]))|б(?=[0ОO]|[0-9]{2})|[lIІ](?=[0-9][0-9.,]*[A-Za-zН]{1,2}[0-9]))",
    r"(?<=[0-9])[бз](?=[0-9.,]|[A-Za-zН]{1,2}[0-9]|[xх*])|(?<=[0-9])[lIІ|](?=[0-9]{2}|[.,][0-9]|$)|(?<=Ø)[lIІЗб]+",
    r"(?<=[0-9][xх*])[ЗlIб]+(?![^\W\d])|(?<=[-/])б(?=[A-Hd-hН])|(?<=[0-9]-)[ЗlI](?=[0-9ОO]{2})",
    rf"{_FIELD_LETTER}(?:[lI](?=[0-9ОO](?![0-9]))|(?<![dDR])[lI]{{2}}|(?<![а-яА-Я])б|(?<=[0-9][НКМР])б)(?![^\W\dxхОO])",
    r"(?<=^[MМ])(?:[lI]|З)(?=[0-9ОOб])|(?<=^[AА])[lIЗ]$",
)
# A whole number of letters is known by its unit, its sign, or the word before it.
_LONE = (
    rf"(?<![^\s(=+±-])(?:[ЗlI]?[ОOЗ]{{1,3}}|[lI]{{1,2}}|б)(?= ?{_UNIT})",
    r"(?:(?<== )|(?<=[=+±])|(?<=[0-9]; ))[ОOЗ]{1,3}(?!\w|[.,][0-9]| [а-яі])|(?<=\()[ОO](?=[; ]+-[0-9])",
    r"(?:(?<=№ )[lIЗ]|(?<=[а-яі][сиі] )[ОO](?=[.,;]|$))(?!\w)",
)


def mend(text: str) -> tuple[str, list[Repair]]:
    """
    >>> mend("Ø1OO H9/hб, RzD = 6,З; 45, 041")
    ('Ø100 H9/h6, RzD = 6,3; 45,041', [('45, 041', '45,041'), ('Ø1OO', 'Ø100'), ('H9/hб', 'H9/h6'), ('6,З', '6,3')])
    """
    repairs: list[Repair] = []

    def shown(typed: str, meant: str) -> str:
        if typed != meant:
            repairs.append((typed, meant))
        return meant

    text = _SPLIT_DECIMAL.sub(lambda found: shown(found[0], found[0].replace(" ", "")), text)
    if _CYRILLIC.search(text):
        text = _joined(_MIXED_WORD.sub(_in_cyrillic, text))
    if _SUSPECT.search(text):
        text = _TOKEN.sub(lambda found: shown(found[0], _token(found[0])), text)
        text = _lone().sub(lambda found: shown(found[0], found[0].translate(_DIGITS)), text)
    return text, repairs


def _token(token: str) -> str:
    if token == "Fг":
        return "Fr"
    if not _SUSPECT.search(token) or (token.isalpha() and len(token) > 3 and token[0] != "Ø"):
        return token
    # One repair may make the next certain, as in «hlО».
    for _ in range(3):
        token = _for_digits().sub(lambda found: found[0].translate(_DIGITS), token)
    return token


def _in_cyrillic(found: re.Match[str]) -> str:
    """Latin look-alikes in a word, and a digit for its first letter."""
    word = found[0].translate(_LETTERS)
    if len(_CYRILLIC.findall(found[0])) * 2 <= len(word) or re.search("[a-z]", word):
        return found[0]
    is_word = "i" in found[0] or (len(word) > 3 and _is_known(word))
    return word if is_word and not (found[0][0].isdigit() and _is_known(word[1:])) else found[0]


def _joined(text: str) -> str:
    """«Зве на», «пре дельные»: two pieces, the first of which means nothing, make a word of the course."""
    pieces, start, words = [], 0, list(WORD.finditer(text))
    for first, second in pairwise(words):
        if text[first.end() : second.start()] != " " or not (
            second[0].islower() and len(first[0]) > 1 < len(second[0])
        ):
            continue
        if not _is_known(first[0]) and _is_known(first[0] + second[0]) and _CYRILLIC.match(first[0][1]):
            pieces.append(text[start : first.end()])
            start = second.start()
    return "".join((*pieces, text[start:]))


def _is_known(word: str) -> bool:
    return bool(vocabulary().words.opened_by(fold_word(word)))


@cache
def _for_digits() -> re.Pattern[str]:
    return re.compile("|".join(_FOR_DIGITS))


@cache
def _lone() -> re.Pattern[str]:
    return re.compile("|".join(_LONE))
