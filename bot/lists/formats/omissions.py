"""What a file holds and its list does not take, to be told to the teacher."""

from collections import defaultdict
from enum import Enum

from calc.model.text import Msg, Text, concat, join, shorten

_PLACES_TOLD, _PIECES_QUOTED = 8, 20


class Cause(Enum):
    HIDDEN = Msg("what is hidden")
    STRUCK = Msg("what is struck out")
    DELETED = Msg("what a tracked change deletes")
    FAR = Msg("what stands far from the table")


class Omissions:
    def __init__(self) -> None:
        self.place: Text = ""
        """Where the reader is."""
        self._found: dict[Cause, dict[Text, list[str]]] = defaultdict(dict)

    def note(self, cause: Cause, text: str) -> None:
        if text.strip():
            pieces = self._found[cause].setdefault(self.place, [])
            if len(pieces) < _PIECES_QUOTED:
                pieces.append(text[:100])

    def told(self) -> tuple[Text, ...]:
        return tuple(concat(cause.value, " — ", _listed(places)) for cause, places in self._found.items())


def _listed(places: dict[Text, list[str]]) -> Text:
    first = list(places.items())[:_PLACES_TOLD]
    quoted = join(concat(f"«{shorten(' '.join(' '.join(own).split()), 40)}» (", place, ")") for place, own in first)
    more = len(places) - len(first)
    return Msg("{list} and {count} more", list=quoted, count=more) if more else quoted
