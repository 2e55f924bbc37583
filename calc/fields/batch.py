"""Telling a batch's size from the other counts of parts in a statement."""

from decimal import Decimal

from calc.fields.form import Form
from calc.fields.given import Given
from calc.fields.slots import Slot
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg, join
from calc.reading.statement import Amount, Item, Statement

LEAST_BATCH = 10
_COUNTED = frozenset({"pieces", "both", "shaft", "hole", "hub"})
_PLURAL_ENDINGS = ("ов", "ев", "ей", "ів")


class Batch(Slot):
    """«Партия 500», «N=500» or «500 валов». A handful, as in «2 втулки», is no batch."""

    @property
    def words(self) -> frozenset[str]:
        """A batch of no stated size only names the parts."""
        return frozenset()

    def read(self, form: Form, given: Given) -> Decimal | None:
        statement = form.statement
        counts: dict[Item, Decimal] = {one: numbers.parse(one.number) for one in statement.references("tally")}
        bare = (one for one in form.free(Amount) if not (one.unit or one.naming.symbol or one.naming.nouns))
        counts |= {one: one.value for one in bare if one.number.whole}
        counts = {
            one: counts[one]
            for one in form.before_answers(counts)
            if counts[one] >= LEAST_BATCH and _counts_parts(statement, one)
        }
        lettered = (one for one in form.free(Amount) if one.naming.symbol in ("N", "n") and not one.unit)
        if form.checking and counts:
            # In «партия 500 шт: брак 12» the word has named its number already.
            form.release(*form.filled[self])
        if named := form.amount(self) or next(lettered, None):
            counts[named] = named.value
        # Beside the batch there may be the sample that σ was found from.
        said = {
            one: counts[one] for one in counts if any("batch" in near.concepts for near in statement.before(one, 2))
        }
        counts = said or counts
        if len(set(counts.values())) > 1:
            quoted = join(f"«{statement.quote(one)}»" for one in counts)
            raise Refusal(Msg("These contradict each other: {list}. Keep one.", list=quoted))
        form.take(*counts)
        return next(iter(counts.values()), None)


def _counts_parts(statement: Statement, count: Item) -> bool:
    """Not «брак 12 шт» or «200 деталей годных», though «брак из 200 деталей» does."""
    before, after = (
        [one for one in near if one.place.clause == count.place.clause]
        for near in (statement.before(count, 2), statement.after(count, 2))
    )
    is_whole = any(one.concepts & {"batch", "of", "in", "on"} for one in before[-1:])
    if not is_whole and any("acceptance" in one.concepts for one in (*before, *after)):
        return False
    # Its ending tells «1200 пальцев» from «40 палец».
    return any(
        one.concepts & _COUNTED and ("tally" in count.concepts or one.text.endswith(_PLURAL_ENDINGS))
        for one in after[:1]
    )
