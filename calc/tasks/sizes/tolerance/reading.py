"""Reading a size with its grade, its tolerance or its deviations."""

from decimal import Decimal
from random import Random

from calc.fields.fine import in_micrometres
from calc.fields.form import Form
from calc.fields.size import OF_A_PART
from calc.fields.slots import Need, Slot, notation
from calc.fields.worded import DEVIATIONS, LIMITS
from calc.fields.zones import NOMINAL, read_zones, write_zones
from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg
from calc.model.units import UM
from calc.reading.statement import Amount, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import iso286
from calc.tasks.kind import USUAL_SIZES
from calc.tasks.sizes.tolerance.solving import ToleranceTask
from calc.tasks.undeclared import Undeclared

_GRADE = Slot(
    "grade",
    "IT",
    Msg("the grade"),
    need=Need.OFFERED,
    weight=0,
    may_be_zero=True,
    wording="IT{}",
    usual=("6", "7", "8", "9", "11", "14"),
)
_TOLERANCE = Slot(
    "tolerance",
    "T",
    Msg("the tolerance"),
    UM,
    Need.OFFERED,
    also=("torque",),
    weight=0,
    wording="допуск {}",
    unless=("grade",),
)
_OF_A_ZONE = ("deviation", "limit", "max", "min", "upper", "lower", "zone", "field", "clearance", "interference")
_LETTER_WORDS = frozenset({"basic_hole", "basic_shaft", "hole_basis", "shaft_basis", "letter"})


def _is_asked_count(one: Tolerance) -> bool:
    """The «a» of «найти i, a и квалитет» is no field's letter."""
    return one.text == "a" and not one.size


def _zones(statement: Statement) -> int:
    """How many parts' zones it gives."""
    amounts = statement.all(Amount)
    ends = sum(bool(one.likeliest & (DEVIATIONS | LIMITS)) or (one.signed and not one.naming.symbol) for one in amounts)
    return sum(len(one.sides) for one in statement.all(Tolerance) if not _is_asked_count(one)) or (ends + 1) // 2


def read(form: Form) -> ToleranceTask:
    form.word("tolerance_unit")
    form.take(*filter(_is_asked_count, form.statement.all(Tolerance)))
    edition = form.options.edition
    if _zones(form.statement) and not (
        form.checking and (form.filled[_GRADE] or form.filled[_TOLERANCE]) and not form.statement.all(Tolerance)
    ):
        form.release(*form.filled[NOMINAL])
        zone, *others = read_zones(form).zones
        if others:
            raise Refusal(
                Msg("The grade is found for one part at a time. Send the hole and the shaft apart."),
                [notation(keyword("tolerance_unit"), write_zones([one])) for one in (zone, *others)],
            )
        return ToleranceTask(zone.size, edition, zone=zone)
    size = form.required(NOMINAL)
    given = sorted((one for slot in (_GRADE, _TOLERANCE) for one in form.filled[slot][:1]), key=lambda one: one.start)
    if not given and (stray := [one for one in form.free(Amount) if "tolerance" in one.naming.context]):
        raise Refusal(Msg("«{text}» is no tolerance or deviation: check its unit.", text=stray[0].text))
    if not given and "tolerance_unit" in form.statement.concepts:
        return ToleranceTask(size, edition)
    if not given:
        raise MissingDatum(
            Msg("I need the grade, such as IT7, or the tolerance, such as 30 µm. Send it in reply."),
            _TOLERANCE.template,
        )
    # Of the two, the second is an answer, or a value for the working to confirm.
    if given[0] in form.filled[_GRADE]:
        form.amount(_GRADE)
        return ToleranceTask(size, edition, grade=grade_of(given[0]))
    form.amount(_TOLERANCE)
    (tolerance,) = in_micrometres(form, given[:1])
    if not given[0].magnitude:
        raise Refusal(Msg("{name} ({meaning}) must be above zero.", name=_TOLERANCE.symbol, meaning=_TOLERANCE.meaning))
    return ToleranceTask(size, edition, tolerance=abs(tolerance))


def grade_of(amount: Amount) -> str:
    return "01" if amount.text.removeprefix("IT") == "01" else str(int(amount.magnitude))


def write(task: ToleranceTask) -> str:
    if task.zone:
        return notation(keyword("tolerance_unit"), write_zones([task.zone]))
    size = NOMINAL.write(task.size)
    if task.grade:
        return f"IT{task.grade} для {size}"
    return notation(
        keyword("grade" if task.tolerance else "tolerance_unit"), size, _TOLERANCE.write(task.tolerance, " мкм")
    )


def signs(form: Form) -> float:
    statement, concepts = form.statement, form.statement.concepts
    if not (concepts & {"tolerance_unit", "grade"} or statement.may_give("grade", "tolerance")):
        return 0
    graded, widths = bool(form.filled[_GRADE]), form.filled[_TOLERANCE]
    if not statement.data or "gears" in concepts:
        return 0
    asks_more = statement.asks and statement.wants(*_OF_A_ZONE)
    if zones := _zones(statement):
        lettered = any(side.letters for one in statement.all(Tolerance) for side in one.sides)
        asks_only_grade = statement.wants("grade") and not (asks_more or statement.wants("tolerance", "letter"))
        return 5 * (statement.wants("tolerance_unit") or (zones == 1 and asks_only_grade and not (lettered or graded)))
    toleranced = any("tolerance" in one.meanings and (one.unit or not statement.is_prose) for one in widths)
    if concepts & _LETTER_WORDS or (asks_more and not toleranced):
        return 0
    if not form.filled[NOMINAL]:
        return 3 * (("tolerance" in concepts or not statement.terms) if graded else toleranced and "grade" in concepts)
    if "tolerance_unit" in concepts or ("grade" in concepts and widths):
        return 6
    if graded or ("grade" in concepts and not statement.is_prose):
        return 5
    return 3 * (toleranced and not asks_more)


def exercise(chance: Random) -> str:
    size, grade = Decimal(chance.choice(USUAL_SIZES)), str(chance.randint(6, 12))
    return chance.choice((f"IT{grade} для Ø{size}", f"квалитет Ø{size} допуск {iso286.tolerance(size, grade)} мкм"))


KIND = Undeclared(
    "tolerance",
    Msg("Tolerance and grade"),
    Msg("grade Ø60 tolerance 30 µm"),
    keyword("grade"),
    (NOMINAL, _GRADE, _TOLERANCE),
    {},
    read,
    write,
    signs,
    spare=OF_A_PART,
    insists=frozenset({"tolerance_unit"}),
    exercise=exercise,
)
