"""Telling a batch's size from the other counts of parts in a statement."""

from decimal import Decimal

from calc.fields.form import Form
from calc.fields.slots import Slot
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.reading.statement import Amount, Item, Statement

BATCH = Slot("batch", "N", Msg("the number of parts in the batch"), weight=0, wording="{} шт")
_COUNTED = frozenset({"pieces", "both", "shaft", "hole", "hub"})
_PLURAL_ENDINGS = ("ов", "ев", "ей", "ів")
_LEAST_BATCH, _LARGEST_BATCH = 10, 10**7


def read_batch(form: Form) -> int | None:
    """«Партия 500» or «500 валов». A handful, as in «2 втулки», is no batch."""
    statement = form.statement
    counts: dict[Item, Decimal] = {
        one: numbers.parse(one.number)
        for one in form.before_answers(statement.references("tally"))
        if any(near.concepts & _COUNTED for near in statement.after(one, 1)) and not _counts_outcome(statement, one)
    }
    counts |= {one: one.value for one in form.before_answers(form.free(Amount)) if _counts_parts(statement, one)}
    lettered = (one for one in form.free(Amount) if one.naming.symbol in ("N", "n") and not one.unit)
    if form.checking and counts:
        # In «партия 500 шт: брак 12» the word has named its number already.
        form.release(*form.filled[BATCH])
    if named := form.amount(BATCH) or next(lettered, None):
        counts[named] = named.value
    counts = {one: count for one, count in counts.items() if count >= _LEAST_BATCH or one is named}
    # Beside the batch there may be the sample that σ was found from.
    said = {one: counts[one] for one in counts if any("batch" in near.concepts for near in statement.before(one, 2))}
    counts = said or counts
    if not counts:
        return None
    if len(set(counts.values())) > 1:
        form.doubted += counts
    count = next(iter(counts.values()))
    if count != int(count) or not _LEAST_BATCH <= count <= _LARGEST_BATCH:
        raise Refusal(
            Msg("A batch is a whole number of parts from {least} to {most}.", least=_LEAST_BATCH, most=_LARGEST_BATCH)
        )
    form.take(*counts)
    return int(count)


def _counts_parts(statement: Statement, number: Amount) -> bool:
    """«1200 пальцев»: any part's name may be counted, and its ending tells that from «40 палец»."""
    if not number.number.whole or number.unit or number.naming.symbol or number.naming.nouns:
        return False
    return not _counts_outcome(statement, number) and any(
        one.concepts & _COUNTED and one.text.endswith(_PLURAL_ENDINGS) and not _is_apart(statement, number, one)
        for one in statement.after(number, 1)
    )


def _counts_outcome(statement: Statement, count: Item) -> bool:
    """«Брак 12 шт» and «200 деталей годных», but not «брак из 200 деталей»."""
    if any(one.concepts & {"batch", "of", "in", "on"} for one in statement.before(count, 1)):
        return False
    near = (
        *statement.before(count, 2),
        *(one for one in statement.after(count, 2) if not _is_apart(statement, count, one)),
    )
    return any("acceptance" in one.concepts for one in near)


def _is_apart(statement: Statement, first: Item, second: Item) -> bool:
    return second.place.phrase != first.place.phrase or ":" in statement.text[first.end : second.start]
