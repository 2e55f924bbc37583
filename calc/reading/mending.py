"""Mending what text recognition does to a token. Each repair of a value is shown.

A token that has no one repair stays as it is, and `routing.coverage` stops at the half of it that is no number.
"""

import re
from functools import cache
from itertools import pairwise

from calc.reading import grammar
from calc.reading.grammar import WORD
from calc.reading.notation.spelling import latin
from calc.reading.numerals import opens_numeral
from calc.reading.vocabulary import vocabulary
from calc.reading.wordforms import fold_word

Repair = tuple[str, str]
"""What was typed, and what it is read as."""

_DIGITS = str.maketrans("ОOоoЗзlIІ|б", "00003311116")
_LETTERS = str.maketrans("036aceiopxykmunABCEHKMOPTX", "озбасеіорхукмипАВСЕНКМОРТХ")
_TOKEN = re.compile(r"[\w|]+(?:[.,*/-][\w|]+)*")
_SUSPECT = re.compile(r"[ОOоoЗзlIІ|бг]")
_SPLIT_DECIMAL = re.compile(
    r"(?<![\w.,])(?:[0-9]{1,4}(?:[.,] (?=0[0-9])| ,(?=[0-9]))|(?:(?<=±)|(?<=± ))0, )"
    r"[0-9]{1,4}(?![\w.,]?[0-9])"
)
_SPLIT_FIELD = re.compile(
    r"(?:(?<=[0-9/{])|(?<=[0-9/] ))(?:[Jj] s|[Jj]_s(?= )|J S|z [abc]|Z [ABC]|c d|C D|e f|E F|f g|F G) ?"
    r"[0-9]{1,2}(?![0-9.,]*[0-9]| ?=)"
)
_GAPPED = re.compile(r"(?<![\w.,])([0-9]{1,3}), ([0-9]{1,3})(?![.,]?[0-9])")
_SPACED = re.compile(r"(?<!\w)(?:[А-яІіїє] ){4,}[а-яіїє](?!\w)")
_MIXED_WORD = re.compile(r"(?<![\w.,])(?=[а-яіїєА-ЯІЇЄ']*[036a-zA-Z])[А-ЯІЇЄ036a-zA-Zа-яіїє][036a-zа-яіїє']{2,}(?!\w)")
_MISREAD = (
    (r"(?<![\w,.])(?:[l1І|][TТ]|IТ)(?= ?[0-9lО])(?![0-9]{3})", "IT"),
    (r"\bFг\b", "Fr"),
    (r"\b[TТ]г(?= ?[0-9])", "Tr"),
    (r"(?<=[а-яі] )0 (?=[0-9]{1,3} ?[A-Za-zН]{1,2} ?[0-9])", "Ø"),
    (r"(?<![\w-])[оo](?= ?= ?[0-9lО,.]+ ?мк?м)", "σ"),
    (r"(?<=[A-Z][0-9]/)г(?=[0-9])", "r"),
    (r"(?:(?<=мм[;,] )|(?<=[0-9][;,] ))[1I|](?= ?= ?[0-9ОOЗ]{2})", "l"),
    (r"(?:(?<=Ø[0-9])|(?<=Ø [0-9])|(?<= [0-9]))б(?= (?:мм|[xх] |[A-Za-zНКМР]{1,2}[0-9]))", "6"),
    (r"(?<=точност[иі] )б(?=[.,;]|$)|(?<=[0-9])б(?=…|\.\.)", "6"),
    (r"(?<![\w.,])3(?=найти|найдіть)", "З"),
    (r"(?<=\b[МM])ЗЗ(?![^\W\dxх])", "33"),
    (r"(?<![\w,.])б(?=-[а-я]{1,2} )", "6"),
)
_ENDINGS = ("ся", "ння", "вання", "ние", "ния", "ной", "кой", "ки", "ка", "ку", "ний", "ный", "ного")
_CYRILLIC = re.compile("[а-яіїє]")
_FIELD_LETTER = r"(?:(?<=[A-HJKMNP-Zad-hkmnp-uzНКМРЕ])(?<![^\W\d]{2})|(?<=[Jj][Ss])|(?<=[IІ][TТ]))"
_UNIT = r"(?:мм|мкм|к[НH]|МПа|%|°|об/|квал|клас|гру)"
_NO_WORD = rf"(?=$|[\W0-9]|[A-Za-zНКМР]{{1,2}}[0-9lIб]|[xх][0-9З]|{_UNIT}|[НH](?!\w))"
# Each finds letters that can only be digits where they stand.
_FOR_DIGITS = (
    rf"(?:(?<=[0-9])|(?<=[0-9][.,])|{_FIELD_LETTER}(?<=[0-9]))[ОOЗ]+{_NO_WORD}",
    rf"(?<=[0-9])(?<![0-9]{{2}}(?=о(?!о)\W*$))[оo]+(?![СC]){_NO_WORD}|(?<=[0-9][.,])[оoзбlIІ|]+(?=[0-9]|$)",
    r"(?<![^\W\dØ])(?:[ОOоolIІЗзб](?=[.,][0-9ОOlЗ])|З(?=[0-9ОO]+(?![а-я]))|б(?=[0ОO]|[0-9]{2})|[lIІ](?=[0-9][0-9.,]*[A-Za-zН]{1,2}[0-9]))",
    r"(?<=[0-9])[бз](?=[0-9.,]|[A-Za-zН]{1,2}[0-9]|[xх*])|(?<=[0-9])[lIІ|](?=[0-9]{2}|[.,][0-9]|$)|(?<=Ø)[lIІЗб]+",
    r"(?<=[0-9][xх*])[ЗlIб]+(?![^\W\d])|(?<=[-/])б(?=[A-Hd-hН])|(?<=[0-9]-)[ЗlI](?=[0-9ОO]{2})",
    rf"{_FIELD_LETTER}(?:[lI](?=[0-9ОO](?![0-9]))(?<!EI)|(?<![dDR])[lI]{{2}}|(?<![а-яА-Я])б|(?<=[0-9][НКМР])б)(?![^\W\dxхОO])",
    r"(?<=[A-HНa-h]1)[lI](?![^\W\dxх]|[0-9])",
    r"(?<=^[MМ])(?:[lI]|З)(?=[0-9ОOб])|(?<=^[AА])[lIЗ]$",
)
# A whole number of letters is known by its unit, its sign, or the word before it.
_LONE = (
    r"(?:(?<=[=+±Ø-])|(?<=[=+±Ø] ))(?=[lIОOЗ.,]*[0-9]|ЗЗ)[lIЗ0-9][0-9lIОOЗ]*(?:[.,][0-9lIОOЗ]+)?(?![^\W\d]|[0-9]| ?=)",
    r"(?<![\w/])l[0-9]*[ОO][0-9ОO]*(?!\w)",
    rf"(?<![^\s(=+±-])(?:[ЗlI]?[ОOЗ]{{1,3}}|[lI]{{1,2}}|б)(?= ?{_UNIT})",
    r"(?:(?<== )|(?<=[=+±])|(?<=[0-9]; ))[ОOЗ]{1,3}(?!\w|[.,][0-9]| [а-яі])|(?<=\()[ОO](?=[; ]+-[0-9])",
    r"(?:(?<=№ )[lIЗ]|(?<=[а-яі][сиі] )[ОO](?=[.,;]|$))(?!\w)",
)


def mend(text: str, *, is_printed: bool = False) -> tuple[str, list[Repair]]:
    """`is_printed` says that the text was wrapped by a page, and so may have been recognised.

    >>> mend("Ø1OO H9/hб, RzD = 6,З; 45, 041")
    ('Ø100 H9/h6, RzD = 6,3; 45,041', [('45, 041', '45,041'), ('1OO', '100'), ('6,З', '6,3'), ('H9/hб', 'H9/h6')])
    """
    repairs: list[Repair] = []

    def shown(typed: str, meant: str) -> str:
        if typed != meant:
            repairs.append((typed, meant))
        return meant

    text = _SPACED.sub(lambda found: _unspaced(found[0]), text)
    for split in (_SPLIT_DECIMAL, _SPLIT_FIELD):
        text = split.sub(lambda found: shown(found[0], found[0].replace(" ", "")), text)
    typed = text
    if _CYRILLIC.search(text):
        text = _joined(_MIXED_WORD.sub(_in_cyrillic, re.sub(r"\bГ[0O][СC][ТT]\b", "ГОСТ", text)))
    if _SUSPECT.search(text) or "1T" in latin(text):
        text = _misread().sub(lambda found: shown(found[0], _MISREAD[(found.lastindex or 1) - 1][1]), text)
        if re.search(r"\b[аa]\) ", text) and "5)" not in text:
            text = re.sub(r"(?:(?<=[;.] )|(?<=\n))6\)(?= )", "б)", text)
        text = _lone().sub(lambda found: shown(found[0], found[0].translate(_DIGITS)), text)
        text = _TOKEN.sub(lambda found: shown(found[0], _token(found[0])), text)
        if text != typed or is_printed:
            text = _likely().sub(lambda found: shown(found[0], found[0].translate(_DIGITS)), text)
    if repairs or is_printed:
        whole = text
        text = _GAPPED.sub(lambda found: shown(found[0], _closed(found, whole)), text)
    return text, repairs


def _closed(found: re.Match[str], text: str) -> str:
    """«40, 11» is one number among others that begin with 40, and as a lone size: «равен 34, 961 мм»."""
    has_like = (
        re.search(rf"(?<![0-9,.]){found[1]},[0-9]{{{len(found[2])}}}(?![0-9])", text) is not None and found[2][1:]
    )
    is_named = re.search(r"(?:=|\b(?:равен|размера?|розміру?|дорівнює)) ?$", text[: found.start()])
    is_lone = is_named and re.match(f" ?{_UNIT}", text[found.end() :])
    return f"{found[1]},{found[2]}" if has_like or is_lone else found[0]


def _unspaced(letters: str) -> str:
    """Print stresses words by spacing them out, and a copy loses the wider gaps between them."""
    word = letters.replace(" ", "")
    cuts = [0]
    for cut in range(3, len(word) - 2):
        is_whole = cut - cuts[-1] > 3 and _is_known(word[cuts[-1] : cut])
        cuts += [cut] * (is_whole and any(_is_known(word[cut:end]) for end in range(cut + 4, len(word) + 1)))
    return " ".join(word[low:high] for low, high in pairwise([*cuts, len(word)]))


def _token(token: str) -> str:
    if not _SUSPECT.search(token) or (token.isalpha() and len(token) > 3 and token[0] != "Ø"):
        return token
    # One repair may make the next certain, as in «hlО».
    for _ in range(3):
        token = _for_digits().sub(lambda found: found[0].translate(_DIGITS), token)
    return token


def _in_cyrillic(found: re.Match[str]) -> str:
    """Latin look-alikes and digits in a word. «Dотв», «н7к6» and «м30х2» are none."""
    typed, word = found[0], found[0].translate(_LETTERS)
    digits = sum(map(str.isdigit, typed))
    if (
        vocabulary().is_symbol(typed)
        or re.search("[A-Za-z]", word)
        or not _CYRILLIC.search(typed)
        or digits * 3 > len(word)
        or typed[-1].isdigit()
    ):
        return typed
    is_mostly_cyrillic = len(_CYRILLIC.findall(typed)) * 2 > len(word)
    is_inside = re.search("[а-яі][036][а-фц-яі]|i", typed[1:] if digits else typed) is not None and is_mostly_cyrillic
    is_word = len(word) > 3 and (_is_known(word) or grammar.scenery(word))
    return (
        word if is_inside or (is_word and not (typed[0].isdigit() and _is_known(word[1:]) and len(word) > 5)) else typed
    )


def _joined(text: str) -> str:
    """«Зве на», «пре дельные»: two pieces, the first of which means nothing, make a word of the course."""
    pieces, start, words = [], 0, list(WORD.finditer(text))
    for first, second in pairwise(words):
        if text[first.end() : second.start()] != " " or not (
            second[0].islower() and len(first[0]) > 1 < len(second[0])
        ):
            continue
        is_piece = not _is_known(first[0]) or not (_is_known(second[0]) or grammar.scenery(second[0]))
        is_piece &= not (opens_numeral(fold_word(second[0])) or (second[0] == "ка" and _is_known(first[0])))
        if (
            is_piece
            and second[0] not in ("же", "ли", "бы")
            and first[0] != "бы"
            and _CYRILLIC.match(first[0][1])
            and _are_one_word(first[0], second[0])
        ):
            pieces.append(text[start : first.end()])
            start = second.start()
    return "".join((*pieces, text[start:]))


def _are_one_word(first: str, second: str) -> bool:
    """The cut is inside a known stem, or before an ending that is no word."""
    stems = [one.stems[0].letters for one in vocabulary().words.opened_by(fold_word(first + second))]
    return any(len(one) > len(fold_word(first)) for one in stems) or (bool(stems) and second in _ENDINGS)


def _is_known(word: str) -> bool:
    return bool(vocabulary().words.opened_by(fold_word(word)))


@cache
def _for_digits() -> re.Pattern[str]:
    return re.compile("|".join(_FOR_DIGITS))


@cache
def _misread() -> re.Pattern[str]:
    return re.compile("|".join(f"({typed})" for typed, _ in _MISREAD))


@cache
def _likely() -> re.Pattern[str]:
    """In a text that is damaged anyway: an l before digits is no length, and «бН» no word."""
    return re.compile(
        r"(?<![^\s(МM])l[0-9бОO]+(?:[.,][0-9]+)?(?![0-9]*[/=])|(?<=[0-9])l(?=[0-9](?![\w/]))|(?<![^\s-])б(?=[A-HНd-h][/\s.,])"
    )


@cache
def _lone() -> re.Pattern[str]:
    return re.compile("|".join(_LONE))
