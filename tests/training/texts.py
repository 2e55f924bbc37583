"""Words to draw: the project's own prose with its digits shuffled, and made-up notation."""

import json
import re
import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from bot.recognition.alphabet import FOLDED, POWERS, SIGNS, STACK

_ROOT = Path(__file__).parents[2]
_FIELDS = "a b c cd d e ef f fg g h js j k m n p r s t u v x y z za zb zc h h h js f g k s e d".split()  # noqa: SIM905
_UNITS = "мм мкм кН Н Н·м МПа Па·с об/мин об/хв °C ° % рад/с кВт кгс мм² м³ с⁻¹ ' шт.".split()  # noqa: SIM905
_INDEXES = "max min ср сер 1 2 3 4 0 r a z D d кр отв вал в н Δ Σ m p ПР НЕ пл б м".split()  # noqa: SIM905
# Some statements were written to look misrecognised.
_DAMAGED = re.compile("[0-9][ОOоoЗзбгlI]|[ОOоoЗзбгl][,.]?[0-9]|[а-я][a-z0-9]|[a-z][а-я]|.{30}")
_PLAIN = str.maketrans(POWERS, "0123456789−")


class Piece(NamedTuple):
    text: str
    shift: int = 0
    """1 for a power, -1 for a subscript."""


class Stack(NamedTuple):
    upper: list
    lower: list
    has_bar: bool


def label(parts):
    """What the layer must read."""
    return "".join(STACK if isinstance(one, Stack) else one.text for one in parts).translate(FOLDED)


def drawn(piece):
    return piece.text.translate(_PLAIN) if piece.shift > 0 else piece.text


@cache
def _sources():
    def split(texts):
        words = " ".join(texts).replace("…", "...").split()
        return [word for word in words if not _DAMAGED.search(word) and set(word.translate(FOLDED)) <= set(SIGNS)]

    articles = [tomllib.loads(path.read_text("utf-8")) for path in sorted(_ROOT.glob("data/handbook/*.toml"))]
    sides = (side for file in articles for one in file.values() for side in one.values() if isinstance(side, dict))
    lines = (
        line for path in sorted(_ROOT.glob("tests/data/corpus/*")) for line in path.read_text("utf-8").splitlines()
    )
    statements = [json.loads(line)["text"] for line in lines]
    return split(side.get("text", "") for side in sides), split(one for one in statements if one[:1].isupper())


def number(rng):
    whole = str(rng.randrange(10 ** rng.choice((1, 1, 2, 2, 2, 3, 3, 4))))
    return whole if rng.random() < 0.6 else whole + rng.choice(",,,,.") + _digits(rng, rng.randint(1, 3))


def _digits(rng, count):
    return "".join(rng.choices("0123456789", k=count))


def _size(rng):
    size = str(rng.randint(1, rng.choice((99, 99, 500)))) if rng.random() < 0.9 else number(rng)
    return rng.choice(("Ø", "Ø", "Ø", "Ø", "⌀", "∅", "ø", "Ø ", "", "")) + size


def _field(rng, *, is_hole):
    letters = "h" if is_hole and rng.random() < 0.3 else rng.choice(_FIELDS)
    letters = "Js" if is_hole and rng.random() < 0.02 else letters.upper() if is_hole else letters
    return letters + str(rng.randint(4, 9) if rng.random() < 0.7 else rng.randint(1, 18))


def _deviation(rng):
    digits = rng.choice(("0,0", "0,0", "0,0", "0,", "0,00", "0.0", f"{rng.randint(1, 3)},")) + _digits(rng, 2)
    digits = digits[: rng.choice((3, 4, 5, 5, 5, 5, 6))] if rng.random() < 0.93 else str(rng.randint(1, 250))
    return rng.choice("+++−−-–") + " " * (rng.random() < 0.05) + digits


def _deviations(rng):
    sides = [[Piece(_deviation(rng))], [Piece(_deviation(rng))]]
    if rng.random() < 0.4:
        sides[rng.randrange(2)] = [Piece("0")] if rng.random() < 0.3 else []
    stack = Stack(*sides, has_bar=False)
    return [Piece("("), stack, Piece(")")] if rng.random() < 0.12 else [stack]


def _pair(rng, upper, lower):
    if rng.random() < 0.5:
        return [Piece(f"{upper}/{lower}")]
    is_full = rng.random() < 0.08
    return [Stack(*([Piece(one), *(_deviations(rng) if is_full else [])] for one in (upper, lower)), has_bar=True)]


def _fit(rng):
    return _pair(rng, _field(rng, is_hole=True), _field(rng, is_hole=False))


def _symbol(rng):
    letter = rng.choice(rng.choice(("SNDdTAFRlLMnbzEK", "ΔδσαωμηγξτλπρφψβεΣБГ", "ABCDEFGHJKLMNPQRSTUVWXYZ")))
    return [Piece(letter), Piece(rng.choice(_INDEXES), -(rng.random() < 0.7))][: rng.choice((1, 2, 2))]


def notation(rng):
    """One word of it, as pieces and stacks."""
    gap, times, dash = Piece(" " * (rng.random() < 0.5)), rng.choice("××x"), rng.choice("-–−")
    match rng.choice("fffffddddnnnnssssggtlprhe"):
        case "f":
            return [Piece(_size(rng)), gap, *_fit(rng)][rng.choice((0, 0, 0, 2)) :]
        case "d":
            field = _field(rng, is_hole=rng.random() < 0.5) * (rng.random() < 0.2)
            return [Piece(_size(rng) + field), *_deviations(rng)]
        case "n":
            forms = (
                "{}",
                "{}",
                "{}",
                "{}",
                "{};",
                "{}.",
                "+{}",
                "−{}",
                "±{}",
                "{}±{}",
                "{}...{}",
                "№ {}",
                "{}-{}",
                "{})",
            )
            form = rng.choice((*forms, "{}÷{}", "({}; {})", "IT{}", "Ra {}", "Rz{}", "{}°{}′", "§ {}", "[{}]", "{}*"))
            return [Piece(form.format(number(rng), number(rng)))]
        case "s":
            value = gap.text + rng.choice("========<>≤≥≈") + gap.text + rng.choice(("", "", "", "+", "−")) + number(rng)
            return [*_symbol(rng), Piece(f"{value} {rng.choice(_UNITS)}")][: rng.choice((2, 3, 3))]
        case "h":
            return [*_symbol(rng), Piece(f", {rng.choice(_UNITS)}")]
        case "e":
            form = rng.choice(("{0})", "{1})", "{1}.", "{1}.{2}."))
            return [Piece(form.format(rng.choice("аббвг"), rng.randint(1, 9), rng.randint(1, 40)))]
        case "g":
            return [Piece(_size(rng) + gap.text + _field(rng, is_hole=rng.random() < 0.5))]
        case "t":
            nut, bolt = (f"{rng.randint(3, 9)}{rng.choice(letters)}" for letters in ("HHHGEF", "ghedf"))
            size = f"{rng.choice(('M', 'M', 'Tr'))}{rng.randint(3, 99)}{times}{number(rng)[:3]}{dash}"
            return [Piece(size), *_pair(rng, nut * rng.choice((1, 1, 1, 2)), bolt * rng.choice((1, 1, 1, 2)))]
        case "l":
            start = Piece(f"{rng.choice('dDb')}{dash}{rng.randint(6, 20)}{times}{rng.randint(11, 99)}")
            return [start, *_fit(rng), Piece(f"{times}{rng.randint(11, 99)}"), *_fit(rng)]
        case "p":
            power = "⁻" * (rng.random() < 0.5) + rng.choice(POWERS[:10]) + rng.choice(("", "", "", "¹"))
            return [Piece(number(rng)[:4] + rng.choice("··×") + "10"), Piece(power, 1)]
    if rng.random() < 0.5:
        return [Piece(_field(rng, is_hole=rng.random() < 0.5))]
    letters = rng.choice(("абвгґдеєёжзиіїйклмнопрстуфхцчшщъыьэюя", "abcdefghijklmnopqrstuvwxyz"))
    word = "".join(rng.choices(letters, k=rng.randint(2, 7)))
    return [Piece(rng.choice((word, word.upper(), word.title())))]


def words(rng, share_of_notation):
    """Without end. A number is never one of the source's, so that none is learnt by heart."""
    is_capitals = rng.random() < 0.07
    while True:
        source = _sources()[rng.random() < 0.6]
        start = rng.randrange(len(source))
        for word in source[start : start + rng.randint(2, 9)]:
            while rng.random() < share_of_notation:
                yield [*notation(rng), Piece(rng.choice(("", "", "", "", ",", ".", ";")))]
            word = re.sub("[0-9]", lambda found: found[0] if rng.random() < 0.3 else _digits(rng, 1), word)
            chance = rng.random()
            cased = word.upper() if is_capitals or chance < 0.02 else word.title() if chance < 0.07 else word
            word = cased if set(cased.translate(FOLDED)) <= set(SIGNS) and not re.search("[0-9]", word) else word
            yield [Piece(one, int(one[:1] in POWERS)) for one in re.split(f"([{POWERS}]+)", word) if one]
