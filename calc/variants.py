"""The manuals' variants, and requests for them such as «вариант 12 нхти»."""

from dataclasses import dataclass
from functools import cache

from calc.model.errors import MissingDatum, Refusal
from calc.model.text import Msg, Text, concat, join
from calc.notation.scanner import Scanner
from calc.standards.sources import MANUALS
from calc.standards.tables import Row, table, where

_VARIANT = r"вар[иі]ант\w?|вар\.?|variant"
_RECORD_BOOK = r"зач[её]т\w+(?: книжк\w)?|зал[іи]ков\w+(?: книжк\w)?"
_NUMBER = r"[ №:#=]{0,4}([0-9]{1,12})(?![0-9]|[.,][0-9])"
_MANUAL_WORDS = {
    "nkhti": r"[нh]хт[иі]|nkhti",
    "mnau": r"мнау|mnau",
    "lab4": r"(?:lab|лаб\w*\.?(?: р[ао]бот\w)?|лр)[ №]{0,3}4(?![0-9])",
}


@dataclass(frozen=True)
class VariantTask:
    manual: str
    work: int
    variant: str
    part: str
    message: str

    @property
    def request(self) -> str:
        """A message that asks for exactly this task."""
        return f"variant {self.variant} {self.manual} work {self.work}" + (f" part {self.part}" if self.part else "")

    @property
    def label(self) -> Text:
        return concat(Msg("Work {number}", number=self.work), f", {self.part}" if self.part else "")

    @property
    def fit_type(self) -> str:
        """The type of fit that the work is named for, if any."""
        return where("manuals/works", manual=self.manual, work=str(self.work))[0]["fit_type"]


@cache
def all_tasks() -> tuple[VariantTask, ...]:
    return tuple(
        VariantTask(row["manual"], int(row["work"]), row["variant"], row["part"], row["message"])
        for row in table("manuals/variants")
    )


def works(manual: str) -> list[Row]:
    """Rows with the `work` number and its `kind` of task."""
    return where("manuals/works", manual=manual)


def tasks(manual: str, work: int | None = None) -> list[VariantTask]:
    return [one for one in all_tasks() if one.manual == manual and work in (None, one.work)]


def variant_numbers(manual: str, work: int | None = None) -> list[str]:
    return sorted({one.variant for one in tasks(manual, work)}, key=int)


def title(found: VariantTask) -> Text:
    return Msg("{manual}, variant {number}", manual=MANUALS[found.manual], number=found.variant)


def is_request(scanner: Scanner) -> bool:
    named = scanner.peek(rf"(?:{_VARIANT}|{_RECORD_BOOK}){_NUMBER}|[0-9]{{1,3}}(?:-?й)? вар[иі]ант")
    return bool(named or scanner.peek(rf"(?:{_MANUAL_WORDS['lab4']}){_NUMBER}"))


def names_manual(scanner: Scanner) -> bool:
    return scanner.peek("|".join(_MANUAL_WORDS.values())) is not None


def read_request(scanner: Scanner) -> list[VariantTask]:
    manual = scanner.option(_MANUAL_WORDS)
    work = scanner.word(rf"(?:(?:курсов\w+|практич\w+) )?(?:р[ао]бот\w|work|кр|пр){_NUMBER}")
    part = scanner.word(r"(?:част\w+|part|пункт) ?([абв12])(?![0-9])")
    book = scanner.word(rf"(?:{_RECORD_BOOK}){_NUMBER}")
    number = (
        book
        or scanner.word(rf"(?:{_VARIANT}){_NUMBER}([абв])?")
        or scanner.word(rf"(?<!\w)([0-9]{{1,12}})(?:-?й)?(?: (?:{_VARIANT}))?")
    )
    if number is None:
        raise MissingDatum(Msg("I need the number of the variant. Send it in reply."), "variant {}")
    manual = manual or ("lab4" if book else scanner.options.variant_manual or scanner.options.manual)
    if manual is None:
        raise MissingDatum(
            Msg("Which manual is it from: NKhTI, MNAU or lab 4?"),
            suggestions=[f"{scanner.text} {name}" for name in ("нхти", "мнау", "lab4")],
        )
    if book and manual != "lab4":
        raise Refusal(Msg("Only lab 4 numbers its variants by the record book. Give the variant's own number."))
    variant = number[1][-2:].zfill(2) if manual == "lab4" else str(int(number[1]))
    work_number = int(work[1]) if work else None
    if manual == "lab4" and work_number == 4:
        work_number = 1
    if not tasks(manual, work_number):
        raise Refusal(Msg("{manual} has works 1 to {last}.", manual=MANUALS[manual], last=len(works(manual))))
    found = [one for one in tasks(manual, work_number) if one.variant == variant]
    if not found:
        last = variant_numbers(manual, work_number)[-1]
        raise Refusal(Msg("There is no variant {number} there: the last is {last}.", number=variant, last=last))
    letter = part[1] if part else number[2] if number.re.groups > 1 else None
    if letter and letter.lower() not in (one.part for one in found):
        raise Refusal(
            Msg(
                "This variant has no part {part}. Its parts: {list}.",
                part=letter,
                list=join(dict.fromkeys(one.part or "—" for one in found)),
            )
        )
    scanner.words(r"методич\w+|в[ес][ес]ь?|повн\w+")
    return [one for one in found if not letter or one.part == letter.lower()]
