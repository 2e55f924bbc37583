"""What buttons carry. It comes back from the client, so every field is bounded and no right is taken from it."""

import zlib
from collections.abc import Iterable, Sequence
from typing import Annotated, Literal, TypeAlias, TypeVar

from aiogram.filters.callback_data import CallbackData
from aiogram.types import InlineKeyboardButton, InlineKeyboardMarkup
from pydantic import Field

from bot.cover import Entry
from bot.i18n import Translator
from calc import Refusal
from calc.model.text import Msg, Text, concat, shorten

T = TypeVar("T")
Id = Annotated[int, Field(ge=0, lt=2**63)]
Small = Annotated[int, Field(ge=0, lt=10_000)]

Action: TypeAlias = Literal[
    "answer", "working", "scheme", "sketches", "report", "pdf", "other", "part", "all", "reveal", "step", "trail"
]
BACK, CANCEL = Msg("« Back"), Msg("Cancel")
_PAGE = 20
_ROW_LETTERS = 36


class QuestionButton(CallbackData, prefix="q"):
    action: Action
    token: str
    index: Small = 0


class FileButton(CallbackData, prefix="file"):
    """For what was read from a photo or a document. `index` is an entry's place, or a page of the list."""

    action: Literal["solve", "open", "list", "page"]
    token: str
    index: Small = 0


class NewTaskButton(CallbackData, prefix="n"):
    kind: str = ""
    """Or a subject; empty for the menu."""


class GuideButton(CallbackData, prefix="g"):
    action: Literal["choose", "skip", "back", "finish"]
    token: str
    mark: str
    index: Small = 0


class ChangeButton(CallbackData, prefix="d"):
    """Opens an answer's defaults, then one of them, then takes one of its options."""

    token: str
    change: Small | None = None
    option: Small | None = None


class ExampleButton(CallbackData, prefix="e"):
    kind: str


class SettingButton(CallbackData, prefix="s"):
    name: Literal["language", "edition"]
    value: str


class VariantButton(CallbackData, prefix="v"):
    manual: str = ""
    work: Small | None = None
    """0 for the whole variant."""
    page: Small = 0
    number: str = ""


class PracticeButton(CallbackData, prefix="p"):
    kind: str = ""


class DrillButton(CallbackData, prefix="drill"):
    """For /train's theory. `choice` is an option's place as it is shown."""

    action: Literal["menu", "subjects", "ask", "choose", "article"]
    subject: Id = 0
    """0 for all."""
    id: Id = 0
    choice: Small = 0


class PaperButton(CallbackData, prefix="paper"):
    """For a student's theory questions in an assignment. `number` 0 shows all their answers."""

    action: Literal["open", "show", "choose"]
    deal_id: Id
    stamp: Id = 0
    number: Small = 0
    choice: Small = 0


class StepButton(CallbackData, prefix="o"):
    """Asks for one value of the task that its message is about."""


class TaskButton(CallbackData, prefix="t"):
    """Says which task a message's answers were for."""

    token: str
    deal_id: Id


class HandInButton(CallbackData, prefix="h"):
    """Sends the teacher what the student was asked about."""

    id: Id
    deal_id: Id


class CoverButton(CallbackData, prefix="r"):
    """`next` asks for the entry after this one, or for the first, and a number is the code of an offered text.

    A `token` names the report that it is all for.
    """

    action: Annotated[str, Field(pattern="^(card|ask|next|clear|framed|plain|[0-9]+)$")]
    entry: Entry | None = None
    token: str = ""


class ProjectButton(CallbackData, prefix="report"):
    """For a list of tasks. `value` is the new tick or frame, the task's place, or a file's stamp; `task` 0 is all."""

    action: Literal["open", "list", "tick", "order", "put", "frame", "docx", "pdf"]
    id: Id
    task: Id = 0
    value: Id = 0


class ForgetButton(CallbackData, prefix="f"):
    confirmed: bool


class BindButton(CallbackData, prefix="b"):
    class_id: Id


class ClassButton(CallbackData, prefix="c"):
    """A teacher's, like the next one."""

    action: str
    id: Id
    value: Id = 0


class AssignmentButton(CallbackData, prefix="a"):
    action: str
    id: Id
    value: Id = 0


class ManualButton(CallbackData, prefix="m"):
    """A teacher's choice of a manual, and then of its work."""

    class_id: Id
    manual: str
    work: Small | None = None


class ReadingButton(CallbackData, prefix="l"):
    """A teacher's answer to a doubt about this revision of a list."""

    assignment_id: Id
    revision: Id
    reading: Annotated[int, Field(ge=0, le=9)]


class NameButton(CallbackData, prefix="w"):
    """A teacher's word on whose a listed name is; None for nobody's so far."""

    name_id: Id
    student_id: Id | None


class MergeButton(CallbackData, prefix="j"):
    """A teacher's, to join a student who was listed with no Telegram to one who has come by the link."""

    action: Literal["choose", "ask", "merge"]
    listed_id: Id
    joined_id: Id = 0
    page: Small = 0


class WorkButton(CallbackData, prefix="work"):
    """A teacher's, about one student's work at one assignment."""

    action: str
    assignment_id: Id
    student_id: Id
    value: Id = 0


class StudentButton(CallbackData, prefix="u"):
    action: str
    class_id: Id
    value: Id = 0


Button: TypeAlias = tuple[Text, CallbackData | str]
"""A label, and the data or the link."""
Rows: TypeAlias = Sequence[Sequence[Button]]
STEP: Button = Msg("One value at a time"), StepButton()


def theory_button(deal_id: int) -> Button:
    return Msg("Answer the theory questions"), PaperButton(action="open", deal_id=deal_id)


def report_buttons(token: str) -> list[Button]:
    return [
        (Msg("Word report"), QuestionButton(action="report", token=token)),
        (Msg("PDF report"), QuestionButton(action="pdf", token=token)),
    ]


def keyboard(rows: Rows, tr: Translator) -> InlineKeyboardMarkup | None:
    def button(label: Text, target: CallbackData | str) -> InlineKeyboardButton:
        text = shorten(tr.plain(label).strip(), 60)
        if isinstance(target, str):
            return InlineKeyboardButton(text=text, url=target)
        return InlineKeyboardButton(text=text, callback_data=target.pack())

    filled = [[button(*one) for one in row] for row in rows if row]
    return InlineKeyboardMarkup(inline_keyboard=filled) if filled else None


def grid(buttons: Iterable[Button], width: int) -> list[Sequence[Button]]:
    flat = list(buttons)
    return [flat[start : start + width] for start in range(0, len(flat), width)]


def packed(buttons: Iterable[Button], tr: Translator) -> list[list[Button]]:
    """Buttons share a row while every label in it still fits a phone."""
    rows: list[list[Button]] = []
    for one in buttons:
        shared = [*rows[-1], one] if rows else []
        if shared and max(len(tr.plain(label)) for label, _ in shared) * len(shared) <= _ROW_LETTERS:
            rows[-1] = shared
        else:
            rows.append([one])
    return rows


def paged(buttons: Sequence[Button], turn: CallbackData, field: str, width: int = 1, size: int = _PAGE) -> Rows:
    """The page that `field` of `turn` names, with arrows to its neighbours."""
    last = max(len(buttons) - 1, 0) // size
    page = min(getattr(turn, field), last)
    arrows = [
        (sign, turn.model_copy(update={field: to}))
        for sign, to in (("◀", page - 1), ("▶", page + 1))
        if 0 <= to <= last
    ]
    return [*grid(buttons[page * size : (page + 1) * size], width), arrows]


def ticked(label: Text, chosen: bool) -> Text:
    return concat("✓ ", label) if chosen else label


def code_of(name: str) -> int:
    """For a button, which must mean the same after the list that it is from is edited."""
    return zlib.crc32(name.encode())


def nth(items: Sequence[T], index: int) -> T:
    if index >= len(items):
        raise outdated()
    return items[index]


def outdated() -> Refusal:
    return Refusal(Msg("This button is out of date. Send the task or the command again."))
