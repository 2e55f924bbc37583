"""What a report's title page says of its author."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

ReportFormat: TypeAlias = Literal["docx", "pdf"]
Entry: TypeAlias = Literal["student", "group", "institution", "department", "teacher", "city"]
"""The fields of `Cover` that a person may type."""
LONGEST_ENTRY = 150


@dataclass(frozen=True)
class Cover:
    """Each is at most `LONGEST_ENTRY` characters. What is empty stays a blank to fill in by hand."""

    student: str = ""
    group: str = ""
    variant: str = ""
    institution: str = ""
    department: str = ""
    teacher: str = ""
    city: str = ""
