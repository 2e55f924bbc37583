"""What the asker's settings add to a message."""

from dataclasses import dataclass

from calc.model.limits import Edition


@dataclass(frozen=True)
class Options:
    edition: Edition = Edition.GOST
    manual: str | None = None
    """The manual of the variant or class: it decides the bearing method unless the message names one."""
    variant_manual: str | None = None
    """The manual to use when a request for a variant names none."""
