"""Reading a stack's size, and the set to make it of."""

from decimal import Decimal
from random import Random

from calc.fields.form import Form, Rivals
from calc.fields.slots import Need, Phrase, notation
from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.solution import NoteKind
from calc.model.text import Msg, join
from calc.model.units import MM
from calc.reading.statement import Amount, Item, Reference, Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.standards import blocks
from calc.standards.blocks import BlockSet
from calc.tasks.inspection.blocks.solving import BlocksTask, set_name
from calc.tasks.undeclared import Undeclared

_SIZE = Phrase(
    "stack_size",
    Msg("the size of the stack"),
    Msg("I need the size of the stack in mm. Send it in reply."),
)
_SET = Phrase(
    "block_set",
    Msg("the set of blocks"),
    Msg("How many blocks has the set?"),
    keyword("block_set") + " {}",
    Need.OFFERED,
    tuple(str(one.pieces) for one in blocks.sets()),
)
_SMALLEST_SET = 20
"""A smaller count after «набор» is the set's number, and before «плиток» the most that the stack may have."""


def read(form: Form) -> BlocksTask:
    form.word("blocks")
    statement = form.statement
    if any(statement.named("lost")):
        raise Refusal(Msg("I pick from whole sets only, and cannot leave a block out."))
    counts = _counts(statement)
    form.take(*counts)
    of_set = {one: count for one, count in counts.items() if count >= _SMALLEST_SET or _follows_set(statement, one)}
    task = BlocksTask(_size(form), *_set(form, set(of_set.values())))
    most = min((count for one, count in counts.items() if one not in of_set), default=None)
    if most is not None and not form.checking and (stacks := task.stacks()) and len(stacks[0]) > most:
        raise Refusal(
            Msg(
                "This size takes at least {count} blocks, and the task allows {most}.", count=len(stacks[0]), most=most
            ),
            [write(task)],
        )
    return task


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
        after = [near for near in statement.after(one, 1) if near.place == one.place]
        is_counted = any(near.concepts & {"block_count", "pieces", "block_set"} for near in after)
        if isinstance(one, Amount) and any("block_set" in near.concepts for near in after):
            is_counted = one.number.ordinal
        is_bound = isinstance(one, Amount) and "max" in one.naming.tags and count < _SMALLEST_SET
        if _follows_set(statement, one) or is_bound or (is_counted and "number" not in one.concepts):
            found[one] = count
    return found


def _follows_set(statement: Statement, number: Item) -> bool:
    """«Набор № 1», «набор из 83»; or stands before it, as in «из второго набора»."""
    before = [one for one in statement.before(number, 3) if not one.concepts & _passed(number)][-1:]
    after = statement.after(number, 1) if isinstance(number, Amount) and number.number.ordinal else ()
    return any("block_set" in one.concepts for one in (*before, *after))


def _passed(number: Item) -> set[str]:
    """«Набор концевых мер № 3» names a set, but «набор плиток 47» a size."""
    return {"of", "blocks"} if "number" in number.concepts else {"of"}


def _set(form: Form, counts: set[int]) -> tuple[BlockSet | None, bool]:
    """The set, and whether only its number was given."""
    named = {count: one for one in blocks.sets() for count in (one.number, one.pieces) if count in counts}
    found, unknown = set(named.values()), sorted(counts - named.keys())
    if len(found) > 1 or (unknown and (not found or unknown[0] < _SMALLEST_SET or max(named) >= _SMALLEST_SET)):
        known = (join((f"№ {one.number}", set_name(one)), " — ") for one in blocks.sets())
        raise Refusal(Msg("Name one of the sets that I have: {list}.", list=join(known, "; ")))
    own = next(iter(found), None)
    if own and unknown:
        form.note(
            NoteKind.WARNING,
            Msg(
                "My set No. {number} has {pieces} blocks, not {stated}: see that yours has the ones picked.",
                number=own.number,
                pieces=own.pieces,
                stated=unknown[0],
            ),
        )
    return own, own is not None and own.pieces not in counts


def _size(form: Form) -> Decimal:
    sizes = [
        one
        for one in form.free(Amount)
        if not one.incidental and (one.unit or MM).dimension == "length" and not one.likeliest & KIND.spare
    ]
    if not sizes:
        raise _SIZE.missing()
    if not form.checking:
        sizes = [one for one in sizes if one.unit or one.meanings or not one.number.whole] or sizes
        if len({one.value for one in sizes}) > 1:
            raise Rivals(Msg("I see several sizes. A stack has one."), ([one] for one in sizes))
    form.take(*(sizes[:1] if form.checking else sizes))
    if sizes[0].plain <= 0:
        raise Refusal(Msg("{name} ({meaning}) must be above zero.", name="L", meaning=_SIZE.label))
    return (sizes[0].unit or MM).convert(sizes[0].magnitude, MM)


def write(task: BlocksTask) -> str:
    name = f"№{task.set.number}" if task.by_number else str(task.set.pieces)
    return notation(KIND.opening, numbers.plain(task.size), _SET.write(name if task.named_set else None))


def signs(form: Form) -> float:
    """«Плитка» is an everyday word, so in prose it needs a size with a fraction or a unit."""
    statement = form.statement
    if "blocks" not in statement.concepts:
        return 0
    sized = any(one.unit == MM or not (one.unit or one.number.whole) for one in statement.all(Amount))
    if sized and statement.wants("blocks") and not statement.all(Tolerance):
        return 14  # The gauge that they are for has no field to be worked by.
    return 12 if sized or not statement.is_prose or any(one.asked for one in statement.named("blocks")) else 0


def exercise(chance: Random) -> str:
    return write(BlocksTask(Decimal(chance.randrange(12_005, 110_000, 10)) / 1000))


KIND = Undeclared(
    "blocks",
    Msg("Gauge blocks"),
    Msg("gauge blocks 58,345"),
    keyword("blocks"),
    (_SIZE, _SET),
    {},
    read,
    write,
    signs,
    spare=frozenset({"class"}),
    covers=frozenset({"measuring", "gauge", "plug", "snap"}),
    insists=frozenset({"blocks"}),
    exercise=exercise,
)
