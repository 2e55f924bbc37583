"""What tells a thread's gauge from a smooth part's, and from a part that is called a plug."""

from calc.fields.form import Form
from calc.reading.mentions import Sort
from calc.reading.statement import Tolerance


def gauges_a_thread(form: Form) -> bool:
    statement = form.statement
    threads = statement.designations(Sort.THREAD)
    if not statement.all(Tolerance):
        return bool(threads or statement.concepts & {"thread", "thread_gauge"})
    # Beside a smooth part's field, a gauge is the thread's only in the thread's own sentence.
    gauged = {one.place.sentence for one in statement.named("gauge")}
    return any(one.place.sentence in gauged for one in threads)


def is_named_by_its_shape(form: Form) -> bool:
    """«Резьбовое кольцо M10-6g» is a gauge. «Пробка M16-6g» has a bolt's field, so it is a part that stops a hole."""
    statement = form.statement
    typed = "".join(one.text for sort in (Sort.THREAD, Sort.THREAD_FIELD) for one in statement.designations(sort))
    for word in statement.named("plug", "ring", "snap"):
        threaded = any("threaded" in one.concepts for one in (*statement.before(word, 1), *statement.after(word, 1)))
        if (threaded or not statement.is_prose) and set(typed) & set("EFGHН" if "plug" in word.concepts else "defgh"):
            return True
    return False
