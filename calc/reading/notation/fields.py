"""The letters of a field, typed on either keyboard."""

from itertools import product

from calc.model.limits import Field, Part
from calc.model.text import Msg
from calc.reading.notation.spelling import latin
from calc.standards.iso286 import LETTERS

# The look-alike comes first, then the sound-alike.
_CYRILLIC = {
    "а": "a", "б": "b", "в": "bv", "г": "g", "д": "d", "е": "e", "э": "e", "є": "e", "ж": "g", "з": "z",
    "и": "u", "і": "i", "й": "j", "ј": "j", "к": "k", "л": "l", "м": "m", "н": "hn", "п": "pn", "р": "pr",
    "с": "cs", "ѕ": "s", "т": "tm", "у": "yu", "ф": "f", "х": "xh", "ц": "c",
    "η": "h", "κ": "k", "μ": "m", "ν": "n", "ρ": "p", "τ": "t", "ε": "e",
}  # fmt: skip
# The letters that text recognition takes for digits.
_DIGITS = {"1": "ft", "2": "z", "5": "s", "6": "b", "7": "ft", "8": "sg", "9": "g"}


def readings(typed: str, part: Part | None = None) -> list[Field]:
    """What `typed` may stand for, likeliest first. Without a `part`, the case decides.

    >>> [str(field) for field in readings("с6")], str(readings("Is8")[0])
    (['c6', 's6'], 'JS8')
    """
    if typed.isdigit():
        return [Field(one.upper() if part is Part.HOLE else one, typed[1:]) for one in _DIGITS.get(typed[0], "h")]
    spelled = Field.named(typed)
    letters = spelled.letter.replace("_", "")
    options = ["".join(one) for one in product(*(_CYRILLIC.get(char, char) for char in letters.lower()))]
    options = ["js" if one in ("is", "ls") else one for one in options]
    known = [one for one in options if one in LETTERS] or options[:1]
    hole = part is Part.HOLE if part else letters[0].isupper()
    return [Field(one.upper() if hole else one, spelled.grade) for one in dict.fromkeys(known)]


def is_doubtful(typed: str, part: Part | None) -> bool:
    """Whether the readings are equally likely: a small н is typed for h as often as for n."""
    letters = Field.named(typed).letter
    return part is not Part.HOLE and letters in ("н", "п")


def ambiguity(typed: str) -> Msg:
    return Msg("«{text}» can be read in more than one way. Choose, or use Latin letters.", text=typed)


def is_repair(typed: str, field: Field) -> bool:
    """Whether the reading is worth showing. Js is the textbooks' own way to print JS."""
    return typed != str(field) and typed != f"Js{field.grade}"


def link_name(typed: str) -> str:
    """One spelling of a chain link's name. The closing link is numbered 0.

    >>> link_name("А_2"), link_name("БΔ")
    ('A2', 'Б0')
    """
    letter, index = typed[0], typed[1:].lstrip("_")
    return latin(letter.upper()) + (str(int(index)) if index.isdigit() else "0")
