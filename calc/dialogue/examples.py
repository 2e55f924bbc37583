"""A message that tells of another task before its own: «у соседа подшипник 204, а у меня 310»."""

from calc.dialogue.changes import change_of
from calc.model.options import Options
from calc.reading.reader import read
from calc.reading.statement import Item, Statement
from calc.routing.reading import Reading, reading_of


def own_case(statement: Statement, options: Options) -> str | None:
    """The writer's own task. What follows an example is a whole task, or else a change of the example."""
    if "answered" in statement.concepts:
        return None
    turn = _turn(statement)
    if turn is None:
        return None
    before, after = (one.strip(" ,;") for one in (statement.text[: turn.start], statement.text[turn.start :]))
    example = statement.only(
        one for one in statement.items if one.start < turn.start and not _sets_aside(statement, one)
    )
    theirs, mine = reading_of(read(example.source), options), reading_of(read(after), options)
    if not isinstance(theirs, Reading) or theirs.form.checking:
        return after if isinstance(mine, Reading) and read(before).data else None
    is_whole = isinstance(mine, Reading) and (theirs.kind.is_designation or not mine.kind.is_designation)
    if is_whole and "same" not in read(after).classes:
        return after
    change = change_of(after, theirs.notation, options)
    return change.text if change and not change.unread and change.text != theirs.notation else None


def _turn(statement: Statement) -> Item | None:
    """Where the own case begins: at «а у меня», or with the sentence after «её считать не нужно»."""
    example = next((one for one in statement.terms if "example" in one.classes), None)
    mine = (one for one in statement.terms if "mine" in one.classes and example and one.start > example.start)
    denied = next((one for one in statement.data if one.naming.negated and one.place == statement.data[0].place), None)
    after_denied = (one for one in statement.items if denied and one.place.sentence > denied.place.sentence)
    return next(mine, None) or next(after_denied, None)


def _sets_aside(statement: Statement, item: Item) -> bool:
    """It is in a clause that only says not to work the example."""
    is_denial = any(one.denies is not None and one.place == item.place for one in statement.terms)
    return is_denial and not any(one.place == item.place for one in statement.data)
