"""A thread, from its designation and from the words that add to it or stand for it."""

import re
from dataclasses import dataclass, replace

from calc.fields.draw import Draw
from calc.fields.field import Field
from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.joints import common
from calc.fields.joints.common import Composite, Fit, OneOf, write_fit
from calc.fields.joints.like_thread import like_thread
from calc.fields.joints.thread_code import ThreadCode, read_designation
from calc.fields.joints.thread_fit import OWNERS, read_fit
from calc.fields.slots import Need, Option, Slot, Switch, keyword, notation
from calc.model import numbers
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part
from calc.model.solution import NoteKind
from calc.model.text import Msg
from calc.model.units import MM
from calc.reading.mentions import Sort
from calc.reading.notation.patterns import NUMBER
from calc.reading.statement import Amount

DIAMETER = Slot(
    "diameter", "d", Msg("the nominal diameter of the thread"), MM, Need.REQUIRED, ("outer_diameter",), 0,
    may_be_bare=True,
)  # fmt: skip
LEAD = Slot("lead", "Ph", Msg("the lead"), MM)
STARTS = Slot("starts", "n", Msg("the number of starts"), weight=0, is_answer=True)
LENGTH = Slot("engagement", "l", Msg("the length of engagement"), MM, weight=0)
NOT_CLEARANCE = Msg("Interference and transition threads (GOST 4608, GOST 24834) are not covered, only clearance ones.")
_HAND = Switch(
    "hand", Msg("the hand of the thread"), (Option(False, "right_hand", "RH"), Option(True, "left_hand", "LH"))
)
_FINE = OneOf("fine", Msg("the pitch"), (Option(False, "coarse", ""), Option(True, "fine", "")))
_GROUPS = {"short": "S", "normal": "N", "long": "L"}
_SPOKEN_SIZE = re.compile(rf"\b({NUMBER}) на ({NUMBER})")
_MOST_STARTS = 12


@dataclass(frozen=True, eq=False)
class Threaded(Composite[ThreadCode]):
    pitch: Slot
    letters: str = "M"
    usual: str = "6H/6g"
    """The fit of the medium class, which is assumed."""
    own_words: tuple[str, ...] = ("thread",)
    part: Field[Part] | None = None
    """Another field, which names the only part to assume a field for."""

    def count(self, form: Form) -> int:
        return len(form.statement.designations(Sort.THREAD))

    def write(self, value: ThreadCode) -> str:
        pitch = f"x{numbers.plain(value.pitch)}" if value.pitch else ""
        if value.pitch and value.starts > 1:
            pitch = f"x{numbers.plain(value.pitch * value.starts)}(P{pitch[1:]})"
        size = f"{value.letters}{numbers.plain(value.diameter)}{pitch}{'LH' * value.left_hand}"
        pieces = size, write_fit(value.fit), numbers.plain(value.length) if value.length else value.group
        starts = STARTS.write(value.starts) if value.starts > 1 and not pitch else ""
        return notation("-".join(filter(None, pieces)), starts, keyword("fine") * value.is_fine)

    def over(self, old: ThreadCode | None, form: Form, given: Given) -> ThreadCode:
        form.word(*self.own_words)
        if self.letters == "Tr":
            _take_roots(form)
        coded, own_fields = read_designation(form)
        common.take_restated(form, DIAMETER, coded.diameter if coded else None)
        coded = coded or self._read_bare_size(form, old)
        code = coded or self._read_diameter(form, old)
        old = old if old and old.letters == code.letters else None  # Another profile inherits nothing.
        if old and coded:
            # A trapezoidal thread has no coarse pitch to fall back on.
            is_kept = coded.letters == "Tr" or ("same" in form.statement.classes and form.word("pitch"))
            pitch = coded.pitch or (old.pitch if is_kept else None)
            engaged = coded if coded.length or coded.group else old
            code = replace(coded, pitch=pitch, length=engaged.length, group=engaged.group)
        code = _with_engagement(form, self._with_pitch(form, given, code, coded), coded)
        hand = form.choice(_HAND)
        left_hand = (coded and coded.left_hand) or (old and old.left_hand if hand is None else hand)
        return replace(code, left_hand=bool(left_hand), fit=self._read_fit(form, given, own_fields, old))

    def _read_bare_size(self, form: Form, old: ThreadCode | None) -> ThreadCode | None:
        """«32×6» and «32 на 6», where nothing else can be meant."""
        if self.letters == "M" and not old:
            return None
        for item, sizes in common.products(form).items():
            if len(sizes) == 2:
                form.take(item)
                return ThreadCode(self.letters, sizes[0], sizes[1])
        for found in form.statement.find(_SPOKEN_SIZE):
            form.take_text(*found.span())
            return ThreadCode(self.letters, numbers.parse(found[1]), numbers.parse(found[2]))
        return None

    def _read_diameter(self, form: Form, old: ThreadCode | None) -> ThreadCode:
        if old:
            form.release(*(one for one in form.filled[DIAMETER] if one.value < 1))  # «С коэффициентом 0,36»
            return replace(old, diameter=form.number(DIAMETER) or old.diameter)
        if self.letters == "M" and not form.has(DIAMETER):
            raise MissingDatum(Msg("I need the designation, such as `M16-6H/6g`. Send it in reply."))
        return ThreadCode(self.letters, form.required(DIAMETER))

    def _with_pitch(self, form: Form, given: Given, code: ThreadCode, coded: ThreadCode | None) -> ThreadCode:
        pitch = None if coded and form.checking else given[self.pitch]
        lead, starts = given[LEAD], given[STARTS]
        if coded and coded.starts != 1 and coded.pitch:
            lead = lead or coded.pitch * coded.starts
        if coded and coded.pitch and pitch not in (None, coded.pitch):
            if coded.starts != 1 or not (starts or lead):
                raise Refusal(common.given_twice("P"))
            lead = coded.pitch  # «M24x3, три захода, шаг 1»
        if not (pitch or (coded and coded.pitch)) and (is_fine := given[_FINE]) is not None:
            code = replace(code, pitch=None, is_fine=is_fine)
        pitch = pitch or code.pitch or (lead and lead / (starts or 1))
        count = lead / pitch if lead and pitch else starts or code.starts
        if count != int(count) or not 1 <= count <= _MOST_STARTS or starts not in (None, count):
            raise Refusal(Msg("The lead must be a whole number of pitches, {limit} at most.", limit=_MOST_STARTS))
        return replace(code, pitch=pitch, starts=count)

    def _read_fit(self, form: Form, given: Given, own: list[str], old: ThreadCode | None) -> Fit:
        named = [part for part, owner in OWNERS.items() if form.word(owner)]
        owner = named[0] if len(named) == 1 else None
        fit = read_fit(form, own, owner)
        if fit or given.says("mean"):
            form.word("class")
            common.pass_over(form, (one for one in form.statement.all(Amount) if "class" in one.likeliest))
        if fit:
            return _singled_out(form, (old.fit if old and not own else {}) | fit)
        if given.says("interference", "transition_fit"):
            raise Refusal(NOT_CLEARANCE)
        only = (given[self.part] if self.part else None) or owner
        usual = dict(common.by_part(common.names(self.usual)))
        if old:
            return {only: (usual | old.fit)[only]} if only and not form.statement.data else old.fit
        fit = {only: usual[only]} if only else usual
        form.note(NoteKind.ASSUMPTION, Msg("No fields are given: {fit} is assumed.", fit=write_fit(fit)))
        form.defaults["fields"] = f"-{write_fit(fit)}"
        return fit

    def varied(self, value: ThreadCode, draw: Draw) -> ThreadCode:
        return like_thread(value, draw)


def _singled_out(form: Form, fit: Fit) -> Fit:
    """«Гайку не считайте», «нужен только болт»."""
    statement = form.statement
    denied = [one for one in statement.named(*OWNERS.values()) if one.negated]
    only = [one for word in statement.named("only") if not word.negated for one in statement.after(word, 3)]
    kept = [part for part, owner in OWNERS.items() if not any(owner in one.concepts for one in denied)]
    kept = [part for part in kept if any(OWNERS[part] in one.concepts for one in only)] or kept
    if len(fit) < 2 or len(kept) != 1:
        return fit
    form.take(*denied)
    return {kept[0]: fit[kept[0]]}


def _take_roots(form: Form) -> None:
    """In «найти d3 и D4» these are no size and no field."""
    for one in form.statement.data:
        if one.text in ("d3", "D4"):
            form.take_text(one.start, one.end)


def _with_engagement(form: Form, code: ThreadCode, coded: ThreadCode | None) -> ThreadCode:
    if coded and coded.length:
        return code
    if length := form.number(LENGTH):
        return replace(code, length=length, group=coded.group if coded else None)
    statement = form.statement
    # «Длина свинчивания нормальная»
    for word in () if coded and coded.group else statement.named("engagement"):
        for near in (*statement.before(word, 1), *statement.after(word, 3)):
            groups = [name for concept, name in _GROUPS.items() if concept in near.concepts or near.text == name]
            if groups and near in statement.terms and near.place.sentence == word.place.sentence:
                form.take(word, near)
                return replace(code, length=None, group=groups[0])
    return code


def has_thread_field(form: Form) -> bool:
    return bool(form.statement.designations(Sort.THREAD_FIELD))


def cites_trapezoidal(form: Form) -> bool:
    return bool(form.statement.references("trapezoidal"))


def is_trapezoidal(form: Form) -> bool:
    designations = form.statement.designations(Sort.THREAD)
    return "trapezoidal" in form.statement.concepts or any(one.text[0] in "TtТт" for one in designations)
