"""The fields of a thread: `5H6H/6g`, in its designation or apart from it."""

from calc.fields.form import Form, Rivals
from calc.fields.joints.common import Fit, by_part, names, require_whole, spelled_grade_first
from calc.model.limits import Part
from calc.model.text import Msg
from calc.reading.mentions import Sort
from calc.reading.statement import Amount, Designation, Tolerance

SEVERAL = Msg("I see several threads. Write one task a line.")
OWNERS = {Part.HOLE: "nut", Part.SHAFT: "bolt"}


def read_fit(form: Form, own: list[str], owner: Part | None) -> Fit:
    """`own` are the designation's fields, and `owner` is the only part that the message names."""
    apart = form.before_answers(form.statement.designations(Sort.THREAD_FIELD))
    require_whole(form, apart)
    form.take(*apart)
    written = by_part(own, None if apart or (form.statement.is_prose and "".join(own).isascii()) else owner)
    written += (pair for one in apart for pair in by_part(names(one.text), _spoken_of(one)))
    typed: Fit = {}
    for part, name in dict.fromkeys(written or _in_words(form)):
        if part in typed and not _are_of_diameters(apart):
            raise Rivals(SEVERAL, ([one] for one in apart))
        typed[part] = typed.get(part, "") + name
    return spelled_grade_first(form, typed, "д")


def _spoken_of(field: Designation) -> Part | None:
    """A spoken letter has no case, so its part is the one that was named."""
    named = [part for part, owner in OWNERS.items() if owner in field.naming.owner]
    return named[0] if len(named) == 1 and field.end - field.start > len(field.text) else None


def _in_words(form: Form) -> list[tuple[Part, str]]:
    """«Шестая степень точности, основное отклонение H»."""
    grades = [one for one in form.free(Amount) if "grade" in one.likeliest]
    letters = [one for one in form.free(Tolerance) if len(one.sides) == 1 and one.sides[0].letters.isalpha()]
    if not letters or len(grades) not in (1, len(letters)):
        return []
    form.take(*grades, *letters)
    graded = zip(grades * len(letters), letters, strict=False)
    return [pair for grade, one in graded for pair in by_part([f"{int(grade.magnitude)}{one.sides[0].letters}"])]


def _are_of_diameters(apart: list[Designation]) -> bool:
    """«По среднему диаметру 5H, по внутреннему 6H»."""
    if len(apart) != 2 or "mean" not in apart[0].naming.context:
        return False
    return "diameter" in apart[1].naming.context or not apart[1].naming.tags.isdisjoint(("inner", "outer"))
