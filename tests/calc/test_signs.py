"""A sign that was typed is never lost.

Each message is typed again with one number's sign added or turned. It must then be refused, or be another task.
"""

import re
from functools import cache
from itertools import islice
from random import Random

import pytest

import calc
from bot.i18n import translator
from calc.course import practice
from calc.dialogue.messages import understand
from calc.fields.joints.measured import EITHER_SIGN
from calc.reading.reader import read
from calc.reading.statement import Designation, Reference
from calc.routing.reading import Reading, reading_of
from calc.tasks import KINDS
from tests import corpus
from tests.samples import BRANCHES, DIALOGUES
from tests.support import reason, values

_STATEMENTS, _EXERCISES = 12, 2
"""For each kind."""
# A minus that touches the word or the number before it is a hyphen, so only a number that stands apart gets one.
_NUMBER = re.compile(r"(?:^|(?<=[\s=(:;/Ø])|(?<=\.\.))(?P<sign>[+±-]?)(?P<digits>[0-9]+(?:[.,][0-9]+)?)")
_TOKEN = re.compile("[0-9]+(?:-[0-9]+)?")
_MINUSES = "-", "−", "–", "минус "
_TRIED_VALUES = "0,8", "2", "30", "200", "3000"


def _solutions(text):
    """Empty where anything is refused or asked."""
    outcomes = [turn.outcome for turn in understand(text)]
    return outcomes if all(isinstance(one, calc.Solution) for one in outcomes) else []


def _tasks(text):
    return [(one.identity, one.values) for one in _solutions(text)]


@cache
def _statements():
    """The corpus, by the kind of each statement's first task."""
    found = {}
    for row in (row for path in corpus.SETS for row in corpus.rows(path) if row["clean"]):
        reading = _reading(row["clean"][0])
        if isinstance(reading, Reading):
            found.setdefault(reading.kind.name, []).append(row["text"])
    return found


@cache
def _reading(text):
    return reading_of(read(text), calc.Options())


def _with_each_slot(kind, text):
    """The optional data, which few statements give."""
    for slot in kind.numbers:
        longer = (f"{text}; {slot.template.format(one)}" for one in (*slot.usual, *_TRIED_VALUES))
        yield from islice(filter(_solutions, longer), 1)


def _messages(kind, chance):
    statements, (_, short) = _statements().get(kind.name, []), DIALOGUES[kind.name]
    yield from (translator(language).plain(kind.example) for language in ("ru", "uk"))
    yield from (short, *_with_each_slot(kind, short))
    yield from (one for one in BRANCHES if getattr(_reading(one), "kind", None) is kind)
    yield from (practice.draw(kind.name, translator("ru").plain(kind.example), chance)[0] for _ in range(_EXERCISES))
    yield from chance.sample(statements, min(len(statements), _STATEMENTS))


def _quantities(text, notation):
    """The numbers that can have a sign: not zero, nor a name such as «рис. 4», «6g», «сталь 45» or «подшипник 206»."""
    statement = read(text)
    names = [range(one.start, one.end) for one in (*statement.all(Reference), *statement.all(Designation))]
    for found in _NUMBER.finditer(text):
        is_name = any(found.start("digits") in one for one in names)
        before, token = text[: found.start()], _TOKEN.match(text, found.start("digits"))[0]
        is_name |= len(token) > 2 and bool(re.search(rf"подшипник \S*{token[-3:]}\b", notation))
        is_name |= notation.startswith("Tr") and text.startswith(" на ", found.end())
        is_name |= before.endswith((" с ", " мин ")) and token == "1"  # «с⁻¹»
        has_loose_sign = re.search(r"(?:[+±]|м[иі]нус|плюс) $", before)
        if found["digits"].strip("0,.") and not (is_name or has_loose_sign):
            yield found


def _other_signs(text, found, notation, chance):
    """Words may have made it negative already, as in «уменьшающее 40» and «3 мкм в минус».

    Of two equal links that go opposite ways, the notation does not tell which this one is.
    """
    minus = chance.choice((*_MINUSES, "- ") if text[: found.start()].rstrip().endswith("=") else _MINUSES)
    if found["sign"]:
        return {"+": [minus], "-": ["+"], "±": ["+", minus]}[found["sign"]]
    written = set(re.findall(rf" ([-−+]){found['digits']}(?![0-9,])", notation))
    return [] if len(written) > 1 else ["+"] if written - {"+"} else [minus]


def lost_signs(message, chance):
    text = read(message).text
    tasks, notation = _tasks(text), " ".join(one.notation for one in _solutions(text))
    for found in _quantities(text, notation) if tasks else ():
        before, digits, after = text[: found.start()], found["digits"], text[found.end() :]
        for retyped in (before + sign + digits + after for sign in _other_signs(text, found, notation, chance)):
            if _tasks(retyped) != tasks:
                continue
            is_said = any(note.text == EITHER_SIGN for one in _solutions(retyped) for note in one.notes)
            # A number that may be any other is no datum: a count of pages, or a value that is not needed.
            other = digits[:-1] + ("2" if digits[-1] == "1" else "1")
            if not is_said and _tasks(before + found["sign"] + other + after) != tasks:
                yield retyped


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_a_typed_sign_is_never_lost(kind):
    chance = Random(kind.name)
    messages = list(_messages(kind, chance))
    assert sum(map(bool, map(_solutions, messages))) > 2
    assert [one for message in messages for one in lost_signs(message, chance)] == []


@pytest.mark.parametrize(
    "text",
    ["Ø-40h7", "вал −40 h7", "годен ли Ø40h7 -39,98", "шпонка, диаметр вала -32", "нормальный размер минус 10,2"],
)
def test_a_size_cannot_be_negative(text):
    assert re.search("стоит знак|больше нуля|Не хватает", reason(text))


@pytest.mark.parametrize("name", ["диаметр – 32", "диаметр - 32", "диаметр-32", "диам.-32", "- Ø32"])
def test_a_dash_or_a_hyphen_is_no_minus(name):
    assert values(f"шпонка {name}") == values("шпонка d=32")


@pytest.mark.parametrize("text", ["квалитет Ø60 T=±15 мкм", "система отверстия D=60 TD=±15 Td=19 Nmin=23"])
def test_half_a_tolerance_is_not_taken_for_the_whole(text):
    assert "стоит знак" in reason(text)


def test_two_signs_are_no_value():
    assert "плюс -3" in reason("процент брака Ø40h7 σ=6мкм смещение плюс -3мкм")


def test_a_word_said_of_one_link_does_not_turn_the_others_minuses_into_dashes():
    text = "Цепь: -90H12, -36h12, -50h12 и уменьшающий компенсатор 4 мм, зазор 0,1...0,3 мм, пригонка"
    assert "нет увеличивающ" in reason(text)
