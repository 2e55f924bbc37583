"""How far a student has got with a task over several checks."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from enum import IntEnum


class Secrecy(IntEnum):
    """How much the reading of a reply may show of the right values."""

    NONE = 0
    LIMITED = 1
    """Verdicts cost attempts, so values outside the form get none."""
    BLIND = 2
    """In a test: a right value and a wrong one are read alike."""


@dataclass(frozen=True)
class Progress:
    """A value need not be sent again once it is right; its last mark stands."""

    asked: tuple[str, ...] = ()
    right: tuple[str, ...] = ()
    fits: Mapping[str, str] = field(default_factory=dict)
    """The student's own valid choices of fit, by key. Values sent later still belong to them."""
    form: tuple[str, ...] = ()
    """The keys that the teacher asks; with none, the kind's usual ones are."""
    secrecy: Secrecy = Secrecy.NONE
    """The assignment's, so it is not stored."""

    @property
    def done(self) -> int:
        return len(set(self.asked) & set(self.right))

    @property
    def finished(self) -> bool:
        return bool(self.asked) and self.done == len(self.asked)

    def dumps(self) -> str:
        return json.dumps({name: one for name, one in asdict(self).items() if name != "secrecy"}, ensure_ascii=False)

    @classmethod
    def loads(cls, text: str) -> "Progress":
        stored = json.loads(text)
        return cls(tuple(stored["asked"]), tuple(stored["right"]), stored["fits"], tuple(stored.get("form", ())))
