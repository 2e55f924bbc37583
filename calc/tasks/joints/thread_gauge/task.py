"""From the fields' values to the task."""

from dataclasses import replace

from calc.fields.given import Given
from calc.model.errors import Refusal, Unsolved
from calc.model.limits import Part
from calc.model.text import Msg
from calc.tasks.joints.thread.kind import ANGLE
from calc.tasks.joints.thread.task import metric_thread
from calc.tasks.joints.thread_gauge.kind import GAUGE, THREAD
from calc.tasks.joints.thread_gauge.solving import ThreadGaugeTask


def build(given: Given) -> ThreadGaugeTask:
    thread, only = metric_thread(given, THREAD), given[GAUGE]
    given[ANGLE]
    given[GAUGE] = None  # The notation tells it by the field.
    if thread.starts > 1:
        raise Unsolved(Msg("gauges for multi-start threads"))
    if given.says("snap", "plain"):
        raise Unsolved(Msg("snap gauges and plain gauges for threads"), [given.notation()])
    if only is None:
        return ThreadGaugeTask(thread)
    if only not in thread.fields:
        reason = Msg(
            "A plug checks a nut (capital letter) and a ring a bolt (small letter), so this gauge does not suit "
            "{thread}.",
            thread=thread.designation,
        )
        raise Refusal(reason, [given.notation()])
    given[THREAD] = replace(given.required(THREAD), fit={only: str(thread.fields[only])})
    return ThreadGaugeTask(replace(thread, bolt=None) if only is Part.HOLE else replace(thread, nut=None))
