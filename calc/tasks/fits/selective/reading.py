"""Reading a task on selective assembly."""

from decimal import Decimal

from calc.fields.form import Form
from calc.fields.size import HEAT, OF_A_PART, gives_zone
from calc.fields.slots import Need, Slot, notation
from calc.fields.zones import HOLE, SHAFT, SIZE, read_zones, write_zones
from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg
from calc.reading.statement import Amount, Reference
from calc.reading.vocabulary import keyword
from calc.tasks.fits.selective.solving import MAX_GROUPS, SelectiveTask
from calc.tasks.undeclared import Undeclared

_GROUPS = Slot(
    "groups",
    "n",
    Msg("the number of groups"),
    need=Need.REQUIRED,
    also=("revolutions",),
    may_be_zero=True,
    usual=("2", "3", "4", "5"),
)


def read(form: Form) -> SelectiveTask:
    form.word("selective")
    count = form.number(_GROUPS) if form.filled[_GROUPS] else _read_other_count(form)
    fit = read_zones(form, wide_k=True).fit
    if fit is None:
        raise MissingDatum(Msg("Selective assembly needs both fields, such as H7/m7. Send the other in reply."))
    if count is None:
        raise _GROUPS.missing()
    if count != int(count) or not 2 <= count <= MAX_GROUPS:
        raise Refusal(
            Msg("The number of groups is a whole number from 2 to {limit}: one group is no sorting.", limit=MAX_GROUPS)
        )
    return SelectiveTask(fit, int(count))


def _read_other_count(form: Form) -> Decimal | None:
    """«Сортируют на три размера» counts the groups under another name."""
    statement = form.statement
    for word in statement.named("times"):
        for one in statement.after(word, 1):
            is_count = isinstance(one, Amount) and one.number.whole and one.naming.before_word and not one.meanings
            value = (
                one.value
                if isinstance(one, Amount) and is_count
                else Decimal(one.number)
                if isinstance(one, Reference) and "tally" in one.concepts
                else 0
            )
            if 2 <= value <= MAX_GROUPS:
                form.take(one)
                return Decimal(value)
    return None


def write(task: SelectiveTask) -> str:
    return notation(write_zones((task.fit.hole, task.fit.shaft)), _GROUPS.write(task.groups))


def signs(form: Form) -> float:
    counted = any(
        "groups" in one.naming.nouns or (one.naming.symbol.startswith("n") and not one.unit and one.value < 100)
        for one in form.filled[_GROUPS]
    )
    return 5 * (counted and gives_zone(form))


KIND = Undeclared(
    "selective",
    Msg("Selective assembly"),
    Msg("Ø84U8/h8 n=3"),
    keyword("selective"),
    (SIZE, HOLE, SHAFT, _GROUPS),
    {"selective": 6},
    read,
    write,
    signs,
    spare=OF_A_PART,
    minds=HEAT,
    insists=frozenset({"selective"}),
)
