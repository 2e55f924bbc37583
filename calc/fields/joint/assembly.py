"""How a press fit is put together, and what is asked about that."""

from typing import Any

from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.heat import is_temperature
from calc.fields.slots import Option, Switch, keyword
from calc.model.errors import Refusal
from calc.model.solution import NoteKind
from calc.model.text import Msg, join
from calc.model.units import DEGREE
from calc.reading.statement import Amount, Statement, Term, Tolerance
from calc.reading.vocabulary import vocabulary

ASSEMBLY_NAMES = {
    "pressed": Msg("assembly by pressing"),
    "heated": Msg("assembly by heating"),
    "cooled": Msg("assembly by cooling"),
    "hydraulic": Msg("hydraulic assembly"),
}
_SIZES = frozenset({"diameter", "hub_diameter", "shaft_bore", "length", "most_interference"})


def force_questions(form: Form) -> list[Term]:
    """«Усилие запрессовки», «какое усилие нужно, чтобы запрессовать»."""
    statement = form.statement
    words = [*statement.named("pressing")]
    if "to_press" in statement.concepts:
        words += (one for one in statement.named("load") if one.asked)
    return [one for one in words if _is_open(statement, one)]


def heating_questions(form: Form) -> list[Term]:
    """«Температура нагрева», «до какой температуры нагреть»."""
    statement = form.statement
    words = statement.named("thermal") if "heated" in statement.concepts else ()
    return [
        one
        for one in words
        if (one.asked or not statement.asks or "heating" in one.concepts) and _is_open(statement, one)
    ]


def _is_open(statement: Statement, word: Term) -> bool:
    """Whether it has no value. The number in «температура нагрева D=40» or «усилие запрессовки 60H7/s6» is a size."""
    value = next((one for one in statement.after(word, 8) if isinstance(one, Amount)), None)
    if word.negated or value is None or value.place.clause != word.place.clause:
        return not (word.negated or word.names_value)
    is_size = vocabulary().symbol(value.naming.symbol)[0] & _SIZES or any(
        one.size is value for one in statement.all(Tolerance)
    )
    return value.unit != DEGREE and bool(is_size or not word.names_value)


class _Wanted(Field[tuple[str, ...]]):
    """Which of "pressing" and "heating" are asked for."""

    def read(self, form: Form, given: Given) -> tuple[str, ...] | None:
        asked = {"pressing": force_questions(form), "heating": heating_questions(form)}
        for word in (*asked["pressing"], *asked["heating"]):
            form.take(word, *(one for one in form.statement.before(word, 1) if "min" in one.concepts))
        form.word("pressing")
        return tuple(name for name, words in asked.items() if words) or None

    def write(self, value: tuple[str, ...]) -> str:
        return ", ".join(map(keyword, value)) + ";"

    def amended(self, old: tuple[str, ...] | None, form: Form, given: Given) -> str | None:
        """A new question joins the old one. A task that asks only for heating has nothing left without it."""
        if old and "pressing" in old and given[self] is None and given[ASSEMBLY] == "pressed":
            return self.write(("pressing",))
        new = given[self]
        return self.write(("pressing", "heating") if old else new) if new and new != old else None


class _Way(Switch[str]):
    def read(self, form: Form, given: Given) -> str | None:
        """«Напрессовано с нагревом» is assembly by heating. A question about both ways leaves the choice open."""
        wanted = given[WANTED]
        said = [*form.statement.named(*ASSEMBLY_NAMES)]
        thermal = [one for one in said if not one.negated and "pressed" not in one.concepts]
        if wanted == ("pressing",) and thermal:
            both = join((force_questions(form)[0].text, thermal[0].text))
            raise Refusal(Msg("These contradict each other: {list}. Keep one.", list=both))
        if wanted and "pressing" in wanted:
            form.word("pressed", "heated")
            return None if "heating" in wanted else "pressed"
        way = form.choice(self, thermal or form.statement.named("pressed"))
        form.take(*said)
        if way == "heated" and not form.checking:
            _pass_over_heating(form)
        # With no way named, heating is worked too.
        return way or ("pressed" if any("heated" in one.concepts for one in said) else None)

    def amended(self, old: str | None, form: Form, given: Given) -> str | None:
        """To forbid one way changes nothing in a task that has another."""
        said, new = [*form.statement.named(*ASSEMBLY_NAMES)], given[self]
        if old and all(one.negated for one in said):
            new = "pressed" if any(old in one.concepts for one in said) else old
        return self.write(new) or (None if given[WANTED] is None else "")


def _pass_over_heating(form: Form) -> None:
    """The temperature to which the hub is brought for assembly is gone in service."""
    for one in form.statement.all(Amount):
        if is_temperature(one) and "heating" in one.naming.context and not one.naming.symbol[1:]:
            form.take(one)
            form.note(NoteKind.IGNORED, Msg("Not needed for this task: {list}.", list=f"«{form.statement.quote(one)}»"))


class Method(Switch[str]):
    @property
    def words(self) -> frozenset[str]:
        return frozenset(one.concept for one in self.options)

    def read(self, form: Form, given: Given) -> str | None:
        """A later option narrows an earlier one: «с поправками по Дунаеву»."""
        named = [one for one in self.options if form.word(one.concept)]
        corrected = [one for one in named if any(word.corrects for word in form.statement.named(one.concept))]
        return [None, *(one.value for one in corrected or named)][-1]


class _Hollow(Switch[bool]):
    def replaces(self, other: Field[Any]) -> bool:
        return getattr(other, "name", "") == "shaft_bore"


def friction_is_of_pressing(form: Form) -> bool:
    """«Коэффициент трения при запрессовке»."""
    frictions = (one for one in form.statement.all(Amount) if "friction" in one.likeliest)
    return any("pressed" in one.naming.context and not one.naming.symbol for one in frictions)


WANTED: Field[tuple[str, ...]] = _Wanted()
ASSEMBLY: Switch[str] = _Way(
    "assembly", Msg("the way of assembly"), tuple(Option(name, name, label) for name, label in ASSEMBLY_NAMES.items())
)
HOLLOW = _Hollow("hollow", Msg("the bore of the shaft"), (Option(False, "solid", ""), Option(True, "hollow", "")))
