"""What a file was found to hold."""

from dataclasses import dataclass

from calc.model.text import Text


@dataclass(frozen=True)
class Item:
    """A numbered task, or a table's variant."""

    label: str
    """As printed, such as `2.11`. Empty for a task with no number."""
    text: str
    """As read, in a form that can be sent as a message."""
    tasks: tuple[str, ...] = ()
    """Its best reading in short notation, or nothing."""
    doubts: tuple[str, ...] = ()
    """Quotes of what may be misread."""


@dataclass(frozen=True)
class Contents:
    items: tuple[Item, ...]
    """Never empty."""
    is_table: bool = False
    """The items are variants."""
    is_recognised: bool = False
    """Some of the text came from a picture."""
    left_out: tuple[Text, ...] = ()
    """What was seen and not read, such as handwriting or a drawing."""
