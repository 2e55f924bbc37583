"""What a mention is, given its neighbours: `d55` a size or a field, `M8` a thread or a field, `А2` a link, `3.` an item."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from calc.model import numbers
from calc.model.units import ARC_MINUTE
from calc.notation import fields, patterns
from calc.reading.lexer import DIAMETER
from calc.reading.mentions import MARK, Code, Label, Letters, Mention, Name, Number, Sign, Sort, Word, is_sign, means
from calc.reading.vocabulary import NOTHING, Concepts, Role, vocabulary
from calc.standards.iso286 import LETTERS

LINK: Concepts = frozenset({"link"})
CLOSING: Concepts = frozenset({"closing"})
_COARSEST_GRADE = 18
_LINK_NAME = re.compile(rf"\[?(?P<of>ES|EI|es|ei|Es|Ei|ВО|НО|[TТ])?\(?(?P<name>{patterns.LINK})[)\]]?")
_Change = tuple[int, Mention | None]
"""How many mentions to take from here on, and what stands for them."""
_Rule = Callable[["_Cursor"], _Change | None]


def settle(text: str, mentions: list[Mention]) -> list[Mention]:
    for rules in (_FIRST, _SECOND):
        mentions = list(_Cursor(text, mentions).apply(rules))
    return mentions


class _Cursor:
    def __init__(self, text: str, mentions: Sequence[Mention]) -> None:
        self.text, self.mentions, self.position = text, mentions, 0
        self.done: list[Mention] = []
        self.concepts = NOTHING.union(*(one.concepts for one in mentions if isinstance(one, Word)))
        self.sizes = sum(
            isinstance(one, Number)
            and not ((one.sign and not one.loose) or one.spelled or isinstance(before, Name))
            and bool(one.value)
            for before, one in zip([None, *mentions], mentions, strict=False)
        ) + sum(means(one, "diameter") and isinstance(one, Name) and one.assigned for one in mentions)
        self.series = _series(mentions, bool(self.concepts & {"chain", "link", "closing", "increasing", "decreasing"}))
        self.last_item = 0

    def apply(self, rules: Sequence[tuple[type | tuple[type, ...], _Rule]]) -> Iterator[Mention]:
        while self.position < len(self.mentions):
            here = self.mentions[self.position]
            changes = (rule(self) for sort, rule in rules if isinstance(here, sort))
            count, mention = next(filter(None, changes), (1, here))
            self.done += [mention] if mention else []
            self.position += count
        yield from self.done

    @property
    def here(self) -> Mention:
        return self.mentions[self.position]

    def after(self, steps: int = 1) -> Mention | None:
        position = self.position + steps
        return self.mentions[position] if position < len(self.mentions) else None

    def before(self, steps: int = 1) -> Mention | None:
        return self.done[-steps] if steps <= len(self.done) else None

    def span(self, count: int) -> tuple[int, int, str]:
        start, end = self.here.start, self.mentions[self.position + count - 1].end
        return start, end, self.text[start:end]

    @property
    def opens_line(self) -> bool:
        before = self.before()
        return before is None or "\n" in self.text[before.end : self.here.start]

    @property
    def follows_size(self) -> bool:
        """Whether a field is what would stand here."""
        before, name = self.before(), self.before(2)
        named_otherwise = isinstance(name, Name) and not name.concepts & (DIAMETER | LINK | {"width"})
        sized = isinstance(before, Number) and not (named_otherwise or before.ordinal or before.implies - DIAMETER)
        return is_sign(before, "/") or (sized and not self.opens_line)


def _series(mentions: Sequence[Mention], is_chain: bool) -> set[str]:
    """The letters that number a chain's links: those seen with a 1 and a 2, or in a chain with either."""
    seen = {
        fields.link_name(found["name"])
        for before, one in zip([None, *mentions], mentions, strict=False)
        if isinstance(one, Letters | Name) and not (isinstance(before, Number) and before.end == one.start)
        if (found := _LINK_NAME.fullmatch(one.text))
    }
    letters = {name[0] for name in seen if name[1:] in ("1", "2")}
    if is_chain:
        return letters
    return {one for one in letters - set("DEKN") if {f"{one}1", f"{one}2"} <= seen}


def _link_name(at: _Cursor) -> _Change | None:
    here, before = at.here, at.before()
    found = _LINK_NAME.fullmatch(here.text) if at.series else None
    if found is None or (isinstance(before, Number) and before.end == here.start and not before.ordinal):
        return None
    name = fields.link_name(found["name"])
    if name[0] not in at.series:
        return None
    concepts = (
        vocabulary().symbol(found["of"].replace("Т", "T").replace("T", "TD"))[0]
        if found["of"]
        else CLOSING
        if name[1:] == "0"
        else LINK
    )
    return 1, Name(*at.span(1), concepts, assigned=isinstance(here, Name) and here.assigned)


def _lone_closing_name(at: _Cursor) -> _Change | None:
    """With no equals sign, «АΔ» is lexed as a word."""
    return _link_name(at) if at.here.text[-1] in "ΔΣ" else None


def _item_number(at: _Cursor) -> _Change | None:
    """«3. Определить» and «2.11 Соединение» open an item; a wrapped «класс⏎6. Найти» does not."""
    here, before, after = at.here, at.before(), at.after()
    assert isinstance(here, Number)
    if not re.fullmatch(r"[0-9]{1,3}(?:\.[0-9]{1,3})?", here.text) or after is None:
        return None
    dotted = is_sign(after, ".") and after.start == here.end and at.after(2) is not None
    titled = "." in here.text and isinstance(after, Word) and after.text[0].isupper() and len(after.text) > 1
    in_turn = here.value == at.last_item + 1 and not isinstance(before, Name)
    closed = before is None or is_sign(before, ".;!?") or isinstance(before, Label)
    closed |= is_sign(before, ":") and here.value == 1 and re.search(r"[;,.\n] ?2\. ", at.text[here.end :]) is not None
    closed_line = at.opens_line and (in_turn or isinstance(before, Number | Letters | Code) or is_sign(before, ")"))
    if isinstance(before, Word) and not closed_line:
        closed_line = at.opens_line and not before.concepts - {"polite", "everyday"} and (titled or "." in here.text)
    headed = (
        is_sign(before, ":")
        and at.opens_line
        and not (isinstance(at.before(2), Name) or means(at.before(2), *vocabulary().of_role(Role.QUANTITY)))
    )
    if is_sign(before, ":") and "." in here.text and not (titled or headed):
        return None
    closed |= headed and isinstance(at.after(2), Word)
    ends_value = is_sign(before, ";") and not in_turn
    if not (dotted or titled) or not (closed or closed_line or (titled and at.opens_line)) or ends_value:
        return None
    at.last_item = int(here.value)
    return 1 + dotted, Label(*at.span(1 + dotted), MARK, here.text)


def _lettered_item(at: _Cursor) -> _Change | None:
    opens = at.opens_line and re.fullmatch("[абвгдАБВГ]", at.here.text) and is_sign(at.after(), ".")
    return (2, Label(*at.span(2), MARK, at.here.text)) if opens else None


def _reference(at: _Cursor) -> _Change | None:
    """«Задача № 3», «рис. 2.7», «вариант: 12»."""
    words, here = vocabulary(), at.here
    assert isinstance(here, Word)
    references = words.of_role(Role.REFERENCE)
    concepts, count = here.concepts & references, 1
    if not concepts or (means(here, "on") and not is_sign(at.after(), ".")):
        return None
    while count < 6 and (is_sign(one := at.after(count), ".:=-/") or means(one, *references - {"index"})):
        if is_sign(one, ".") and not getattr(at.after(count - 1), "abbreviated", False):
            return None
        if means(one, "on"):
            return None
        concepts |= one.concepts & references if isinstance(one, Word) else NOTHING
        count += 1
    # «№ по списку: 9»
    aside = next((steps for steps in range(count, count + 4) if not _says_nothing(at.after(steps))), count)
    if (
        concepts == {"number"}
        and aside > count
        and (is_sign(at.after(aside), ":-") or getattr(at.after(aside), "loose", False))
    ):
        concepts, count = frozenset({"item"}), aside + is_sign(at.after(aside), ":-")
    number = at.after(count)
    lettered = number and re.compile(r"[А-ЯA-Z]\.?[0-9]{1,2}(?:\.[0-9]{1,2})?(?![\w,/])").match(at.text, number.start)
    if lettered and "item" in concepts and ("." in lettered[0] or getattr(here, "abbreviated", False)):
        count += sum(one.start < lettered.end() for one in at.mentions[at.position + count : at.position + count + 4])
        return count, Label(*at.span(count), concepts)  # «Табл. Д.12»
    suffix = at.after(count + 1)
    if (
        "group_name" in concepts
        and number
        and suffix
        and re.fullmatch(r"[^\W\d]{1,5}-[0-9]{1,4}", at.text[number.start : suffix.end])
    ):
        return count + 2, Label(*at.span(count + 2), frozenset({"item"}))
    for steps in range(count, count + 3) if "sheet" in concepts else ():
        if (paper := at.after(steps)) and re.fullmatch("[АA][0-4]", paper.text):
            return steps + 1, Label(*at.span(steps + 1), concepts)
    if isinstance(number, Word | Name) and "part" in concepts and re.fullmatch("[абвАБВ]", number.text):
        return count + 1, Label(*at.span(count + 1), frozenset({"part"}), number.text.lower())
    if not isinstance(number, Number) or not _may_label(at, count, concepts):
        return None
    digits = number.text.lstrip("- ") if not (number.spelled or number.ordinal) else numbers.plain(number.value)
    letter = at.after(count + 1)
    if letter and letter.start == number.end and re.fullmatch("[абв]", letter.text):
        count, digits = count + 1, digits + letter.text
    while "item" in concepts and _continues_labels(at, count):
        count += 2  # «Поз. 3 и 4»
    if concepts - {"index", "number"}:
        concepts -= {"index", "number"}
    label = Label(*at.span(count + 1), concepts, digits)
    if concepts == {"index"} or (concepts == {"index", "number"}):
        at.done.append(here)  # «Вал 1: …» still names the part.
        label = replace(label, start=here.end, concepts=frozenset({"index"}))
    return count + 1, label


def _continues_labels(at: _Cursor, steps: int) -> bool:
    divider, number, after = at.after(steps + 1), at.after(steps + 2), at.after(steps + 3)
    listed = means(divider, "and") or (is_sign(divider, ",") and is_sign(after, "),"))
    return listed and isinstance(number, Number) and number.whole and (after is None or is_sign(after, "),.;"))


def _says_nothing(mention: Mention | None) -> bool:
    return is_sign(mention, "/") or (
        isinstance(mention, Word) and (not mention.concepts or means(mention, "on", "part"))
    )


def _may_label(at: _Cursor, steps: int, concepts: Concepts) -> bool:
    number, after = at.after(steps), at.after(steps + 1)
    assert isinstance(number, Number)
    if "\n" in at.text[at.here.end : number.start] and is_sign(after, ".") and at.after(steps + 2):
        return False  # The next line opens an item.
    if number.unit or number.implies or "," in number.text or number.sign in ("+", "±"):
        return False
    if concepts <= {"index", "number"} and "index" in concepts:
        valued = isinstance(after, Number) and after.loose
        valued |= is_sign(after, ":-=") or (is_sign(after, ",") and means(at.after(steps + 2), "polite"))
        valued |= "," in at.text[number.end : number.end + 1] and is_sign(at.after(steps + 3), ":")
        valued |= is_sign(after, ",(") and means(at.after(steps + 2), "increasing", "decreasing")
        return number.value <= 20 and number.whole and (valued or "number" in concepts)
    if "group_name" in concepts and means(at.here, "groups") and number.value <= 20:
        return at.here.text.lower().startswith("гр.") or at.here.text.lower() == "гр"
    if concepts == {"number"} and number.ordinal:
        return False
    # In «задача 55 H7/s6» the number is the size.
    toleranced = isinstance(after, Letters) or (isinstance(after, Number) and bool(after.sign) and not after.loose)
    glued = after is not None and after.start == number.end
    return not (toleranced and (glued or at.sizes < 2) and not at.text[number.end : number.end + 1] == "\n")


def _tally(at: _Cursor) -> _Change | None:
    """«12 вариант», «до 5 утра»: the word after it says that the number is no datum."""
    words, here, before, after = vocabulary(), at.here, at.before(), at.after()
    assert isinstance(here, Number)
    if not (here.whole and isinstance(after, Word)) or (
        "\n" in at.text[here.end : after.start] and after.text.istitle()
    ):
        return None
    is_label = means(after, *words.of_role(Role.REFERENCE) - {"index", "group_name", "number"}) and not means(
        after, "on"
    )
    is_label |= means(after, "few") and here.value < 10
    is_label |= here.value > 3150 and means(after, *words.of_role(Role.PART))
    if not (means(after, "tally") or is_label) or (means(after, "groups") and here.value <= 20):
        return None
    naming = words.of_role(Role.QUANTITY) | words.of_role(Role.PART) | {"bearing", "key"}
    if is_sign(before, ":=-"):
        before = at.before(2)
    named = isinstance(before, Name) or (means(before, *naming) and not means(before, "batch", "field"))
    named &= not means(after, "pieces")
    has_own_number = (
        not at.opens_line
        and means(after, *words.of_role(Role.REFERENCE) - {"index"})
        and isinstance(at.after(2), Number)
    )
    if (named and not (here.ordinal or here.spelled)) or (
        has_own_number and not here.ordinal and _is_label(at.after(2), at.after(3))
    ):
        return None
    if means(after, "variant"):
        return 2, Label(*at.span(2), frozenset({"variant"}), numbers.plain(here.value))
    return 1, Label(*at.span(1), frozenset({"tally"}), numbers.plain(here.value))


def _stray_number(at: _Cursor) -> _Change | None:
    """A page's number on a line of its own, the hour of «завтра в 8 сдавать», the place of «в 4 цехе»."""
    here, before, after = at.here, at.before(), at.after()
    assert isinstance(here, Number)
    if not (here.whole and here.text.lstrip("- ").isdigit()) or len(at.mentions) < 8:
        return None
    if here.sign:
        framed = at.opens_line and here.loose and is_sign(after, "-") and not isinstance(at.after(2), Number)
        return (2, Label(*at.span(2), frozenset({"item"}))) if framed else None
    ends_line = after is None or "\n" in at.text[here.end : after.start]
    is_page = (
        at.opens_line
        and ends_line
        and (is_sign(before, ".?!") or (before is None and after is not None and after.text.istitle()))
    )
    near = [*at.done[-3:], *at.mentions[at.position + 1 : at.position + 3]]
    is_time = here.value <= 31 and means(before, "on", "to", "rest") and any(means(one, "chat") for one in near)
    minutes = is_time and isinstance(after, Number) and re.fullmatch("[0-5][05]", after.text) is not None
    is_time &= minutes or not (
        isinstance(after, Letters | Number) or means(after, *vocabulary().of_role(Role.QUANTITY))
    )
    is_place = means(before, "in") and isinstance(after, Word) and not after.concepts and len(after.text) > 3
    is_place |= (
        isinstance(before, Word)
        and before.concepts in ({"tally"}, {"chat"})
        and not isinstance(after, Letters | Number)
        and here.value <= 60
        and (ends_line or means(after, "on", "and"))
    )
    is_page |= (
        ends_line
        and at.text[at.text.rfind("\n", 0, here.start) + 1 : here.start].isupper()
        and isinstance(before, Word)
        and len(before.text) > 5
        and not means(before, *vocabulary().of_role(Role.QUANTITY), "bearing", "shaft")
    )
    is_place |= (
        means(before, "of")
        and any(isinstance(one, Label) for one in at.done[-3:-1])
        and not isinstance(after, Letters | Number)
        and not means(after, "diameter")
    )
    count = 1 + minutes
    return (count, Label(*at.span(count), frozenset({"item"}))) if is_page or is_time or is_place else None


def _is_label(number: Mention | None, after: Mention | None) -> bool:
    return isinstance(number, Number) and number.whole and not isinstance(after, Letters | Number)


def _signed_word(at: _Cursor) -> _Change | None:
    """«плюс двадцать пять», «плюс-минус 0,1»."""
    if not means(at.here, "plus", "minus"):
        return None
    both = next((steps for steps in (1, 2) if means(at.here, "plus") and means(at.after(steps), "minus")), 0)
    number = at.after(both + 1)
    if (both == 2 and not is_sign(at.after(), "-/")) or not isinstance(number, Number):
        return None
    start, end, text = at.span(both + 2)
    sign = "±" if both else "+" if means(at.here, "plus") else "-"
    return both + 2, replace(number, start=start, end=end, text=text, sign=sign, loose=False)


def _steel(at: _Cursor) -> _Change | None:
    if not (means(at.here, "steel") or (at.here.text.lower().startswith("стал") and len(at.here.text) < 7)):
        return None
    count = 1 + (is_sign(at.after(), ".:") or means(at.after(), "designation"))
    grade = at.after(count)
    if isinstance(grade, Number) and re.fullmatch(r"(?:- ?)?[0-9]{1,2}", grade.text) and means(at.here, "steel"):
        suffix = at.after(count + 1)
        count += bool(suffix and suffix.start == grade.end and suffix.text[0].isalpha())
        return count + 1, Code(*at.span(count + 1), Sort.MATERIAL)
    return None


def _thread_or_field(at: _Cursor) -> _Change | None:
    """In «40 M7», «корпус М7» and a bare «m6» the letter names a field."""
    here = at.here
    assert isinstance(here, Code)
    found = re.fullmatch(r"[MmМм]\s?([0-9]{1,2})", here.text) if here.sort is Sort.THREAD else None
    if found is None or int(found[1]) > _COARSEST_GRADE:
        return None
    threaded = at.concepts & {"thread", "bolt", "nut", "pitch"}
    threaded = threaded or any(
        isinstance(one, Code) and one.sort is Sort.THREAD_FIELD for one in at.mentions[at.position :][:9]
    )
    likely = 4 <= int(found[1]) <= 9 and (at.sizes or here.text[0] == "m" or "bearing" in at.concepts)
    if (
        (at.follows_size and not threaded)
        or (likely and not threaded)
        or (isinstance(at.after(), Number) and not threaded and not at.after().sign and not at.after().spelled)
    ):
        return 1, Letters(here.start, here.end, "".join(here.text.split()))
    return None


def _spoken_thread(at: _Cursor) -> _Change | None:
    """«М двенадцать»: the number is the diameter."""
    number = at.after()
    if at.here.text in ("М", "M", "м", "m") and isinstance(number, Number) and "thread" in at.concepts | _threaded(at):
        start, end, text = at.span(2)
        return 2, replace(number, start=start, end=end, text=text, implies=DIAMETER)
    return None


def _spoken_thread_field(at: _Cursor) -> _Change | None:
    """«Семь аш», «6 g»."""
    here, letter = at.here, at.after()
    assert isinstance(here, Number)
    threaded = at.concepts & {"thread", "bolt", "nut"} or any(
        isinstance(one, Code) and one.sort is Sort.THREAD for one in at.done[-9:]
    )
    if threaded and letter and here.whole and patterns.THREAD_FIELDS.fullmatch(name := f"{here.value}{letter.text}"):
        following = at.after(2)
        if not (
            isinstance(letter, Name) and (letter.assigned or (isinstance(following, Number) and not following.spelled))
        ):
            return 2, Code(here.start, letter.end, name, Sort.THREAD_FIELD)
    return None


def _minutes(at: _Cursor) -> _Change | None:
    """«Через 10 минут» is no angle."""
    here = at.here
    assert isinstance(here, Number)
    is_time = here.unit == ARC_MINUTE and here.text[-1] != "'" and not isinstance(at.before(), Name)
    return (1, Label(*at.span(1), frozenset({"item"}))) if is_time and not at.concepts & {"angle", "error"} else None


def _threaded(at: _Cursor) -> set[str]:
    return {"thread"} if at.concepts & {"bolt", "nut"} else set()


def _size_or_field(at: _Cursor) -> _Change | None:
    """«d55» and «Ф10» are diameters, unless a size stands before them or a slash after."""
    found = re.fullmatch(r"[dDФфДдOО]([0-9]+)", at.here.text)
    after = at.after()
    if found is None or (is_sign(after, "/") and not int(found[1]) > _COARSEST_GRADE):
        return None
    toleranced = (isinstance(after, Letters) and after.start == at.here.end) or at.here.text[0] in "OО"
    announced = any(means(one, "field", "letter") for one in at.done[-3:]) and not toleranced
    as_size = not (at.follows_size or announced) and (toleranced or not at.sizes or at.here.text[0] in "Фф")
    if (int(found[1]) > _COARSEST_GRADE and not is_sign(at.before(), "/")) or as_size:
        at.sizes += 1
        return 1, Number(*at.span(1), numbers.parse(found[1]), implies=DIAMETER)
    return None


def _small_symbol(at: _Cursor) -> _Change | None:
    """In «во вала = …» the first word is a symbol, not a preposition."""
    if len(at.here.text) == 2 and means(at.after(), *vocabulary().of_role(Role.PART)) and is_sign(at.after(2), "="):
        concepts, _ = vocabulary().symbol(at.here.text.upper())
        return (1, Name(*at.span(1), concepts)) if concepts else None
    return None


def _diameter_sign(at: _Cursor) -> _Change | None:
    """A Cyrillic ф stands for Ø."""
    number = at.after()
    if at.here.text in ("ф", "д") and isinstance(number, Number) and not (number.sign or at.follows_size):
        start, end, text = at.span(2)
        return 2, replace(number, start=start, end=end, text=text, implies=DIAMETER)
    return None


def _spaced_field(at: _Cursor) -> _Change | None:
    """«40 H 7», «аш семь»; or a letter whose grade is given elsewhere."""
    here, before, grade = at.here, at.before(), at.after()
    letter = here.text
    if (isinstance(here, Name) and here.assigned) or len(letter) > 2 or letter[-1].isdigit():
        return None
    spoken = isinstance(here, Letters)
    if not (
        letter.lower() in LETTERS
        or letter in "НКМРЕ"
        or (letter in "нкр" and (at.follows_size or is_sign(at.after(2), "/")))
    ):
        return None
    if (
        isinstance(grade, Number)
        and grade.whole
        and grade.value <= _COARSEST_GRADE
        and not (grade.sign or grade.ordinal)
    ):
        is_symbol = isinstance(here, Name) and not (
            means(before, "shaft", "hole", "field", "housing") and letter not in "dD"
        )
        expected = at.follows_size or is_sign(at.after(2), "/") or not is_symbol
        if expected and not means(at.after(2), "grade", "groups"):
            return 2, Letters(here.start, grade.end, f"{letter}{int(grade.value)}")
    lettered = means(before, "letter") or (is_sign(before, ":-") and means(at.before(2), "letter"))
    valued = isinstance(grade, Number) and not (grade.ordinal or means(at.after(2), "grade"))
    valued |= (
        is_sign(grade, ":,")
        and isinstance(here, Name)
        and not (lettered or ("letter" in at.concepts and letter not in "dD"))
    )
    if "grade" in at.concepts | _implied(at) and (
        lettered or (not valued and (letter not in "dD" or "letter" in at.concepts))
    ):
        return 1, Letters(here.start, here.end, letter)
    return (1, Word(*at.span(1))) if spoken else None


def _implied(at: _Cursor) -> Concepts:
    return frozenset({"grade"}) if "IT" in at.text else NOTHING


def _digits_for_letters(at: _Cursor) -> _Change | None:
    """Text recognition gives «H7/56» for H7/s6."""
    here = at.here
    after_field = is_sign(at.before(), "/") and isinstance(at.before(2), Letters)
    return (1, Letters(*at.span(1))) if after_field and re.fullmatch("[1-9][0-9]{1,2}", here.text) else None


def _roman(at: _Cursor) -> _Change | None:
    numeral = at.after()
    romans = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")
    if means(at.here, "group_name") and numeral and numeral.text in romans:
        return 2, Label(*at.span(2), frozenset({"group_name"}), str(romans.index(numeral.text) + 1))
    return None


def _abbreviation_dot(at: _Cursor) -> _Change | None:
    """The dot of «внутр.» ends no sentence."""
    before, after = at.before(), at.after()
    if not (is_sign(at.here, ".") and isinstance(before, Word) and after):
        return None
    continues = after.text[0].islower() and len(before.text) < 6
    return (
        (1, None) if continues or (before.abbreviated and not (after.text.istitle() and len(after.text) > 2)) else None
    )


def _comma_before_value(at: _Cursor) -> _Change | None:
    """The comma of «нижнее, равное нулю» parts no name from its value."""
    return (1, None) if is_sign(at.here, ",") and means(at.after(), "equals") else None


_FIRST: tuple[tuple[type | tuple[type, ...], _Rule], ...] = (
    ((Letters, Name), _link_name),
    (Word, _lone_closing_name),
    (Number, _item_number),
    ((Word, Name), _lettered_item),
    (Word, _roman),
    (Word, _reference),
    (Number, _tally),
    (Number, _stray_number),
    (Word, _signed_word),
    (Word, _steel),
    (Sign, _abbreviation_dot),
    (Sign, _comma_before_value),
)
_SECOND: tuple[tuple[type | tuple[type, ...], _Rule], ...] = (
    (Code, _thread_or_field),
    (Letters, _size_or_field),
    (Word, _diameter_sign),
    (Word, _small_symbol),
    ((Word, Name, Letters), _spoken_thread),
    ((Word, Name, Letters), _spaced_field),
    (Number, _digits_for_letters),
    (Number, _spoken_thread_field),
    (Number, _minutes),
)
