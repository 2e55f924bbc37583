"""A task's form: the values that its own words ask for, and those that a teacher may ask for instead."""

from calc.checking.blanks import askable, label, with_form
from calc.dialogue.answering import set_task
from calc.dialogue.leading import Meanings
from calc.dialogue.presenting import work
from calc.dialogue.wanting import is_loose, wants, wants_of
from calc.model.options import Options
from calc.reading.reader import read

__all__ = ["askable", "form_of", "label", "with_form"]


def form_of(task: str, options: Options) -> tuple[str, ...]:
    """The keys that the task asks for, in its own order. Empty where it asks for nothing in particular."""
    reading, statement = set_task(task, options), read(task)
    is_own = statement.text == reading.form.statement.text  # A manual's variant is read from the manual's words.
    asked = wants_of(reading) if is_own else wants(statement, statement.data)
    if not asked:
        return ()
    solution = work(reading)
    meanings = Meanings(solution, statement.concepts)
    found = {one: meanings.of(one) for one in asked if not one.denied}
    denied = {key for one in asked if one.denied for key in meanings.of(one) or ()}
    named = [key for own in found.values() for key in own or ()]
    is_narrowed = any(own and "only" in one.words for one, own in found.items())
    is_general = not named or ((None in found.values() or is_loose(statement)) and not is_narrowed)
    keys = [key for key in dict.fromkeys((*(meanings.usual() if is_general else ()), *named)) if key not in denied]
    return () if is_general and keys == solution.form else tuple(keys)
