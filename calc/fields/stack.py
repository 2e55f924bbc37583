"""A stack of gauge blocks: its size, the set that it is made of, and the most blocks that it may have."""

from decimal import Decimal

from calc.fields.draw import Draw, last_place, to_step
from calc.fields.field import Field
from calc.fields.form import Form, Rivals
from calc.fields.given import Given
from calc.fields.slots import AnySlot, Need, Phrase, keyword
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg
from calc.model.units import MM
from calc.reading.statement import Amount, Item, Reference, Statement
from calc.standards import blocks

SMALLEST_SET = 20
"""A smaller count after «набор» is the set's number, and before «плиток» the most that the stack may have."""
_SIZE = Phrase("stack_size", Msg("the size of the stack"), Msg("I need the size of the stack in mm. Send it in reply."))
_SET = Phrase(
    "block_set",
    Msg("the set of blocks"),
    Msg("How many blocks has the set?"),
    keyword("block_set") + " {}",
    Need.OFFERED,
    tuple(str(one.pieces) for one in blocks.sets()),
)


class StackSize(Field[Decimal]):
    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (_SIZE,)

    def read(self, form: Form, given: Given) -> Decimal | None:
        counts = _counts(form.statement)
        sizes = [
            one
            for one in form.free(Amount)
            if not (one.incidental or one in counts or "class" in one.likeliest)
            and (one.unit or MM).dimension == "length"
        ]
        if not sizes:
            return None
        if form.checking:
            sizes = sizes[:1]
        sizes = [one for one in sizes if one.unit or one.meanings or not one.number.whole] or sizes
        if len({one.value for one in sizes}) > 1:
            raise Rivals(Msg("I see several sizes. A stack has one."), ([one] for one in sizes))
        form.take(*sizes)
        if sizes[0].plain <= 0:
            raise Refusal(Msg("{name} ({meaning}) must be above zero.", name="L", meaning=_SIZE.label))
        return (sizes[0].unit or MM).convert(sizes[0].magnitude, MM)

    def write(self, value: Decimal) -> str:
        return numbers.plain(value)

    def count(self, form: Form) -> int:
        """Of the numbers that have a fraction or a unit."""
        return sum(one.unit == MM or not (one.unit or one.number.whole) for one in form.statement.all(Amount))

    def varied(self, value: Decimal, draw: Draw) -> Decimal:
        """With as many digits. A last 5 in the micrometres stays, as most sets have no other."""
        step = last_place(value)
        new = to_step(draw.size(value) * draw.spread(1.05), step * 10)
        is_five = step < Decimal("0.01") and value / step % 10 == 5
        return new + step * (5 if is_five else draw.chance.randint(1, 9))


class SetName(Field[frozenset[int]]):
    """Its number, how many blocks it has, or both."""

    @property
    def slots(self) -> tuple[AnySlot, ...]:
        return (_SET,)

    def read(self, form: Form, given: Given) -> frozenset[int] | None:
        return _take(form, of_set=True) or None

    def write(self, value: frozenset[int]) -> str:
        return _SET.write(f"{'№' * (max(value) < SMALLEST_SET)}{max(value)}")


class MostBlocks(Field[int]):
    def read(self, form: Form, given: Given) -> int | None:
        return min(_take(form, of_set=False), default=None)

    def write(self, value: int) -> str:
        return f"max {value} шт"


def _take(form: Form, *, of_set: bool) -> frozenset[int]:
    counts = {
        one: count
        for one, count in _counts(form.statement).items()
        if of_set == (count >= SMALLEST_SET or _follows_set(form.statement, one))
    }
    form.take(*counts)
    return frozenset(counts.values())


def _counts(statement: Statement) -> dict[Item, int]:
    """The whole numbers that name a set or count blocks."""
    found: dict[Item, int] = {}
    for one in statement.items:
        if isinstance(one, Amount) and one.number.whole:
            count = int(one.plain)
        elif isinstance(one, Reference) and one.concepts & {"number", "tally"} and one.number.isdigit():
            count = int(one.number)
        elif isinstance(one, Reference) and one.text.isdigit():
            count = int(one.text)  # The reader takes the 87 of «№ 1 из 87 мер» for a count of items.
        else:
            continue
        after = (near for near in statement.after(one, 1) if near.place == one.place)
        is_counted = "number" not in one.concepts and any(near.concepts & {"block_count", "pieces"} for near in after)
        is_bound = isinstance(one, Amount) and "max" in one.naming.tags and count < SMALLEST_SET
        if is_counted or is_bound or _follows_set(statement, one):
            found[one] = count
    return found


def _follows_set(statement: Statement, number: Item) -> bool:
    """«Набор № 1», «набор из 83»; or stands before it, as in «из второго набора»."""
    # «Набор концевых мер № 3» names a set, but «набор плиток 47» a size.
    passed = {"of", "blocks"} if "number" in number.concepts else {"of", "onto"}
    before = [one for one in statement.before(number, 3) if not one.concepts & passed][-1:]
    after = statement.after(number, 1) if isinstance(number, Amount) and number.number.ordinal else ()
    return any("block_set" in one.concepts for one in (*before, *after))
