"""A request for a manual's variant, such as «вариант 12 нхти»."""

from dataclasses import dataclass

from calc.course import variants
from calc.course.variants import VariantTask
from calc.fields.form import Form
from calc.fields.slots import Option, Switch
from calc.model.errors import MissingDatum, Refusal
from calc.model.options import Options
from calc.model.text import Msg, join
from calc.reading.statement import Amount, Item, Reference, Statement
from calc.reading.vocabulary import NOTHING, vocabulary
from calc.routing import evidence
from calc.standards.sources import MANUALS

_MANUAL = Switch("manual", Msg("the manual"), tuple(Option(name, name, MANUALS[name]) for name in ("nkhti", "mnau")))


@dataclass(frozen=True)
class Request:
    tasks: list[VariantTask]
    items: frozenset[Item]


def is_request(statement: Statement, options: Options) -> bool:
    """«Вариант 5: Ø55H7/s6» only labels a task that is written out."""
    bare = [
        one
        for lab in _lab(statement)
        for one in statement.after(lab, 1)
        if isinstance(one, Amount) and one.number.whole
    ]
    if not (statement.references("variant") or statement.references("record_book") or bare):
        return False
    named = "record_book" in statement.concepts or names_manual(statement)
    written = [one for one in statement.data if not one.naming.assigned]
    if named and not statement.is_prose and ("check" in statement.concepts or len(written) <= bool(_lab(statement))):
        return True
    return not (statement.data and evidence.candidates(statement, options)) and (
        bool(named) or not (statement.asks and statement.data)
    )


def amended(request: Statement, follow_up: Statement, options: Options) -> str | None:
    """«Работа 3» or «а вариант 8» after a request: the pieces that it leaves out stay."""
    labels = [one for one in follow_up.all(Reference) if one.concepts & {"variant", "work", "part"}]
    if names_manual(follow_up) or not is_request(request, options):
        return None
    if not labels and len(numbers := follow_up.all(Amount)) == 1 and numbers[0].number.whole and follow_up.terms:
        may_be_datum = request.references("work") and "variant" not in follow_up.concepts
        is_bare = not (numbers[0].meanings or follow_up.concepts & vocabulary().of_course or may_be_datum)
        old = [one.span for one in request.references("variant")]
        return request.rewritten(old, f"variant {numbers[0].value}") if is_bare and old else None
    if not labels or follow_up.data:
        return None
    changed = NOTHING.union(*(one.concepts for one in labels))
    changed |= {"part"} if "work" in changed else NOTHING
    rest = request.rewritten([one.span for one in request.all(Reference) if one.concepts & changed], "")
    return " ".join((rest, *(one.text for one in labels)))


def names_manual(statement: Statement) -> bool:
    return bool(statement.concepts & {"nkhti", "mnau"} or _lab(statement))


def _lab(statement: Statement) -> list[Item]:
    return [one for one in statement.references("lab") if one.number == "4"]


def read_request(statement: Statement, options: Options) -> Request:
    form = Form(statement, (), options)
    manual = "lab4" if _lab(statement) else form.choice(_MANUAL)
    book, work, part = (next(iter(statement.references(name)), None) for name in ("record_book", "work", "part"))
    number = _read_number(form, book)
    manual = manual or ("lab4" if book else options.variant_manual or options.manual)
    if manual is None:
        raise MissingDatum(
            Msg("Which manual is it from: NKhTI, MNAU or lab 4?"),
            suggestions=[f"{statement.source} {name}" for name in ("нхти", "мнау", "lab4")],
        )
    if book and manual != "lab4":
        raise Refusal(Msg("Only lab 4 numbers its variants by the record book. Give the variant's own number."))
    digits = number.rstrip("абв")
    if not digits.isdigit() or (work and not work.number.isdigit()):
        raise Refusal(Msg("A variant and a work have whole numbers."))
    variant = digits[-2:].zfill(2) if manual == "lab4" else str(int(digits))
    work_number = int(work.number) if work and "lab" not in work.concepts else None
    found = _variant(manual, 1 if manual == "lab4" and work_number == 4 else work_number, variant)
    form.take(*statement.all(Reference))
    return Request(_part(found, part.number if part else number[len(digits) :]), frozenset(form.taken))


def _read_number(form: Form, book: Reference | None) -> str:
    statement = form.statement
    labels = {one.number for one in ([book] if book else statement.references("variant"))}
    if len(labels) > 1:
        raise Refusal(Msg("Ask for one variant a line."))
    if labels:
        return labels.pop()
    bare = next(one for one in statement.all(Amount) if one.number.whole and not one.naming.symbol)
    form.take(bare)
    return bare.text.lstrip("- ")


def _variant(manual: str, work: int | None, variant: str) -> list[VariantTask]:
    if not variants.tasks(manual, work):
        raise Refusal(Msg("{manual} has works 1 to {last}.", manual=MANUALS[manual], last=len(variants.works(manual))))
    found = [one for one in variants.tasks(manual, work) if one.variant == variant]
    if not found:
        last = variants.variant_numbers(manual, work)[-1]
        raise Refusal(Msg("There is no variant {number} there: the last is {last}.", number=variant, last=last))
    return found


def _part(found: list[VariantTask], letter: str) -> list[VariantTask]:
    if letter and letter not in (one.part for one in found):
        parts = join(dict.fromkeys(one.part or "—" for one in found))
        raise Refusal(Msg("This variant has no part {part}. Its parts: {list}.", part=letter, list=parts))
    return [one for one in found if not letter or one.part == letter]
