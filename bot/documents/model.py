"""What a file was found to hold."""

from dataclasses import dataclass

from bot.recognition.leaf import Leaf
from calc import Refusal
from calc.model.text import Text


class NoModels(Refusal):
    """A page has to be recognised, and the models are not there."""


class NoTask(Refusal):
    """The file opens, but holds only handwriting, a drawing or some other text."""


@dataclass(frozen=True)
class Scan:
    """A page to be recognised."""

    page: int
    pasted: bytes = b""
    """Its picture, where that is only a part of the file."""
    own_text: Leaf | None = None
    """What can be read without the models, with a mark for each formula that cannot."""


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
    waiting: tuple[str, ...] = ()
    """The messages that are still to be read for its tasks, far into a long document."""

    @property
    def is_read(self) -> bool:
        return not self.waiting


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
    assumed: tuple[Text, ...] = ()
    """Sentences on how a table was taken that can be read in several ways."""
