"""Reading a task on thread gauges: `резьбовой калибр M10-6G`."""

from dataclasses import replace
from random import Random

from calc.fields.form import Form
from calc.fields.slots import notation
from calc.model.errors import Refusal, Unsolved
from calc.model.limits import Part
from calc.model.text import Msg
from calc.reading.mentions import Sort
from calc.reading.statement import Statement, Tolerance
from calc.reading.vocabulary import keyword
from calc.tasks.joints.profile import doubt_other_angles
from calc.tasks.joints.thread.metric import Thread
from calc.tasks.joints.thread.reading import FIELDS, PITCH, read_thread
from calc.tasks.joints.thread.written import DIAMETER, LENGTH, is_trapezoidal
from calc.tasks.joints.thread_gauge.solving import ThreadGaugeTask
from calc.tasks.undeclared import Undeclared

_GAUGES = {Part.HOLE: "plug", Part.SHAFT: "ring"}
_OPENING = notation(keyword("threaded"), keyword("gauge"))
_EXERCISES = ("8", "10", "12", "16", "20", "24", "30", "12x1,25", "16x1,5", "20x1,5", "24x2", "36x3")


def read(form: Form) -> ThreadGaugeTask:
    form.word("gauge", "threaded")
    words = [one for one in form.before_answers(form.statement.terms) if not one.negated]
    named = [part for part, gauge in _GAUGES.items() if any(gauge in one.concepts for one in words)]
    only = named[0] if len(named) == 1 else None
    thread = read_thread(form, only)
    doubt_other_angles(form, 60, 30)
    if thread.starts > 1:
        raise Unsolved(Msg("gauges for multi-start threads"))
    if form.word("snap", "plain"):
        question = Msg("snap gauges and plain gauges for threads")
        raise Unsolved(question, [write(ThreadGaugeTask(thread))])
    return ThreadGaugeTask(_part_of(thread, only))


def _part_of(thread: Thread, only: Part | None) -> Thread:
    """A plug checks a fit's nut, and a ring its bolt."""
    if only is None:
        return thread
    if only not in thread.fields:
        raise Refusal(
            Msg(
                "A plug checks a nut (capital letter) and a ring a bolt (small letter), so this gauge does not suit "
                "{thread}.",
                thread=thread.designation,
            ),
            [write(ThreadGaugeTask(thread))],
        )
    return replace(thread, bolt=None) if only is Part.HOLE else replace(thread, nut=None)


def write(task: ThreadGaugeTask) -> str:
    return notation(_OPENING, task.thread.designation.replace("×", "x"))


def signs(form: Form) -> float:
    statement = form.statement
    if not statement.concepts & {"gauge", "thread_gauge", "plug", "ring", "snap"} or is_trapezoidal(statement):
        return 0
    threads = statement.designations(Sort.THREAD)
    if statement.all(Tolerance):
        # Beside a smooth part's field, a gauge is the thread's only in the thread's own sentence.
        gauged = {one.place.sentence for one in statement.named("gauge")}
        if not any(one.place.sentence in gauged for one in threads):
            return 0
    elif not (threads or statement.concepts & {"thread", "thread_gauge"}):
        return 0
    return 22 * bool(statement.concepts & {"gauge", "thread_gauge"} or _is_named_by_its_shape(statement))


def _is_named_by_its_shape(statement: Statement) -> bool:
    """«Резьбовое кольцо M10-6g» is a gauge. «Пробка M16-6g» has a bolt's field, so it is a part that stops a hole."""
    fields = [one.text for sort in (Sort.THREAD, Sort.THREAD_FIELD) for one in statement.designations(sort)]
    for word in statement.named("plug", "ring", "snap"):
        threaded = any("threaded" in one.concepts for one in (*statement.before(word, 1), *statement.after(word, 1)))
        letters = "EFGHН" if "plug" in word.concepts else "defgh"
        if (threaded or not statement.is_prose) and any(letter in text for text in fields for letter in letters):
            return True
    return False


def exercise(chance: Random) -> str:
    return notation(_OPENING, f"M{chance.choice(_EXERCISES)}-{chance.choice(('6H', '7H', '6G', '6g', '8g', '6e'))}")


KIND = Undeclared(
    "thread_gauge",
    Msg("Thread gauges"),
    Msg("thread gauge M10-6G"),
    _OPENING,
    (DIAMETER, PITCH, FIELDS, LENGTH),
    {},
    read,
    write,
    signs,
    spare=frozenset({"angle", "angle_error", "class"}),
    covers=frozenset({"measuring"}),
    exercise=exercise,
)
