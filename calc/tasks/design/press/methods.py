"""The two methods of designing a press fit, each with a button to the other."""

from dataclasses import fields

from calc.model.text import Msg, Text
from calc.tasks.design.press import reading
from calc.tasks.design.press.corrected import reading as corrected
from calc.tasks.design.press.corrected.solving import CorrectedTask
from calc.tasks.design.press.solving import PressTask
from calc.tasks.kind import Task


def _write(task: PressTask) -> str:
    return corrected.write(task) if isinstance(task, CorrectedTask) else reading.write(task)


def _variations(task: PressTask) -> list[tuple[Text, Task]]:
    joint = {one.name: getattr(task, one.name) for one in fields(PressTask)}
    if not isinstance(task, CorrectedTask):
        return [(Msg("With corrections"), CorrectedTask(**joint))] if task.shaft.has_yield else []
    tabulated = all(one.is_listed and not (one.typed_modulus or one.typed_poisson) for one in (task.hub, task.shaft))
    return [(Msg("By the MNAU method"), PressTask(**joint))] if tabulated and not task.surfaces.by_ra else []


KIND, CORRECTED = reading.KIND, corrected.KIND
for _one in (KIND, CORRECTED):
    vars(_one).update(write=_write, variations=_variations)
