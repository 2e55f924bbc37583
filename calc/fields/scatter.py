"""A process's standard deviation, and where its sizes centre."""

from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto

from calc.fields.draw import Draw
from calc.fields.field import Field
from calc.fields.fine import one_in_micrometres
from calc.fields.form import Form, Rivals
from calc.fields.given import Given
from calc.fields.slots import AnySlot, Need, Slot, keyword, notation
from calc.model import numbers
from calc.model.text import Msg, concat
from calc.model.units import MM, UM
from calc.reading.statement import Amount, Multiple, Tolerance

_SIGMA = Slot("scatter", "σ", Msg("the standard deviation of the process"), UM, Need.REQUIRED)
_SHIFT = Slot(
    "setting_shift",
    "a",
    Msg("the setting's shift from the zone's middle, with its sign"),
    UM,
    Need.OFFERED,
    may_be_zero=True,
    wording=keyword("setting_shift") + " {}",
)
_CENTRE = Slot(
    "setting", "x", Msg("the mean size or deviation"), UM, may_be_zero=True, wording=keyword("setting") + " {}"
)
_MEAN_SYMBOLS = ("dср", "Dср", "dсер", "Dсер", "dm", "Dm")
_TOLERANCE_SYMBOLS = ("T", "Т", "IT", "Td", "TD")
_SIGNS = {"+": "upward", "-": "downward"}


@dataclass(frozen=True)
class Extent:
    """In µm, or as a share of the tolerance or of σ. Never negative."""

    value: Decimal
    of: str = ""
    typed: str = ""

    def written(self, unit: str = "мкм") -> str:
        return numbers.plain(self.value) + (self.of or unit)


class Setting(Enum):
    """How a task says where the sizes centre."""

    SHIFT = auto()
    """From the zone's middle."""
    DEVIATION = auto()
    SIZE = auto()
    """In mm."""


@dataclass(frozen=True)
class Aim:
    setting: Setting
    extent: Extent
    ways: frozenset[str] = frozenset()
    """Which way its sign and its words point: upward, downward, or towards rework or scrap."""


class Scatter(Field[Extent]):
    """`σ=6мкм`, `σ=T/4`, `6σ=30мкм`."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (_SIGMA,)

    def read(self, form: Form, given: Given) -> Extent | None:
        found = form.amount(_SIGMA)
        if found is None:
            share = _share(form, _SIGMA, _TOLERANCE_SYMBOLS)
            return _extent(form, share, _SIGMA) if share else None
        sigma = one_in_micrometres(form, found, _SIGMA)
        if times := next((one for one in form.free(Amount) if one.end == found.naming.start and one.value > 1), None):
            form.take(times)
            sigma = numbers.rounded(sigma / times.value, 3)
            form.read_as(times.text + form.statement.quote(found), concat("σ = ", UM.amount(sigma)))
        return Extent(sigma)

    def write(self, value: Extent) -> str:
        return _SIGMA.template.format(value.written())

    def count(self, form: Form) -> int:
        return _SIGMA.count(form)

    def varied(self, value: Extent, draw: Draw) -> Extent:
        return Extent(draw.fine(value.value))


class Centre(Field[Aim]):
    """A shift, a mean deviation or a mean size. None is the zone's middle."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return _SHIFT, _CENTRE

    @property
    def words(self) -> frozenset[str]:
        """«Настроен на верхнюю границу» gives no number, yet moves the centre."""
        return frozenset({"setting", "setting_shift", "upward", "downward"})

    def read(self, form: Form, given: Given) -> Aim | None:
        shift = form.amount(_SHIFT)
        stated = [one for one in (shift, form.amount(_CENTRE), *_means(form)) if one]
        if stated[1:]:
            reason = Msg("The setting is given twice: keep the shift, the mean size or the mean deviation.")
            raise Rivals(reason, ([one] for one in stated))
        found = stated[0] if stated else _share(form, _SHIFT, (*_TOLERANCE_SYMBOLS, "σ"))
        if found is None:
            if form.word("centred"):
                form.word(*self.words)
            return None
        form.take(found)
        sign = found.number.sign if found.number.sign == "+" or not found.number.loose else ""
        ways = frozenset({_SIGNS[sign]} if sign in _SIGNS else ())
        if isinstance(found, Multiple) or found is shift:
            return Aim(Setting.SHIFT, _extent(form, found, _SHIFT), ways | _ways(form))
        # A deviation has a sign or is in µm, though the minus of «настройка-39,99» is a hyphen.
        if found.unit in (None, MM) and found.value and (not found.signed or (sign == "-" and found.plain > 1)):
            return Aim(Setting.SIZE, Extent(found.magnitude, typed=form.statement.quote(found)))
        return Aim(Setting.DEVIATION, _extent(form, found, _CENTRE), ways)

    def write(self, value: Aim) -> str:
        extent, slot = value.extent, _SHIFT if value.setting is Setting.SHIFT else _CENTRE
        sign = "+" * ("upward" in value.ways) + "−" * ("downward" in value.ways) if extent.value else ""
        text = slot.template.format(sign + extent.written("мм" if value.setting is Setting.SIZE else "мкм"))
        towards = [f"{keyword('towards')} {keyword(one)}" for one in sorted(value.ways & {"rework", "scrap"})]
        # A last word would name the number that follows.
        return notation(text, *towards) + ";" * bool(towards or extent.of)

    def amended(self, old: Aim | None, form: Form, given: Given) -> str | None:
        if given[self] is None and given.says("centred"):
            return ""
        if given[self] is None and old and old.setting is Setting.SHIFT and (ways := _ways(form)):
            return self.write(replace(old, ways=ways))
        return super().amended(old, form, given)

    def varied(self, value: Aim, draw: Draw) -> Aim:
        """About as far from the zone's middle, for its tolerance, and on the same side."""
        (old, new), stated = draw.zones[0], value.extent.value
        if value.setting is Setting.SHIFT:
            return replace(value, extent=Extent(stated and draw.fine(stated)))
        if value.setting is Setting.SIZE:
            deviation = draw.deviation((stated - old.size) * 1000, old, new)
            return replace(value, extent=Extent(new.size + deviation / 1000))
        deviation = draw.deviation(-stated if "downward" in value.ways else stated, old, new)
        return Aim(value.setting, Extent(abs(deviation)), frozenset({"downward" if deviation < 0 else "upward"}))


def _share(form: Form, slot: Slot, symbols: tuple[str, ...]) -> Multiple | None:
    found = next(
        (one for one in form.free(Multiple) if slot.name in one.meanings and one.number.times in symbols), None
    )
    form.take(found)
    return found


def _extent(form: Form, found: Amount | Multiple, slot: Slot) -> Extent:
    typed = form.statement.quote(found)
    if isinstance(found, Multiple):
        return Extent(found.number.value, "σ" if found.number.times == "σ" else "T", typed)
    return Extent(one_in_micrometres(form, found, slot, either_sign=True), typed=typed)


def _means(form: Form) -> list[Amount]:
    """«Средний размер 39,99», «настроен на размер 39,99»."""
    sizes = {one.size for one in form.statement.all(Tolerance)}
    return [
        one
        for one in form.before_answers(form.free(Amount))
        if one not in sizes and not (form.checking and one.naming.symbol)
        if one.naming.symbol in _MEAN_SYMBOLS
        or ("mean" in one.naming.tags and not one.naming.symbol)
        or (
            "setting" in one.naming.context and one.naming.nouns & {"size", "diameter", "deviation"} and sizes != {None}
        )
    ]


def _ways(form: Form) -> frozenset[str]:
    statement = form.statement
    outcomes = [one for word in statement.named("towards") for one in statement.after(word, 1)]
    words = [one for one in statement.named("upward", "downward") if not one.negated]
    words += (one for one in statement.named("rework", "scrap") if one in outcomes and not one.negated)
    form.take(*words)
    return frozenset(way for one in words for way in one.concepts & {"upward", "downward", "rework", "scrap"})
