"""The two methods of a plain bearing, each with a button to the other."""

from calc.model import numbers
from calc.model.errors import Refusal
from calc.model.text import Msg, Text
from calc.standards import plain_bearings
from calc.tasks.design.journal import reading
from calc.tasks.design.journal.hydrodynamic import reading as hydrodynamic
from calc.tasks.design.journal.hydrodynamic.duty import Duty, Oil
from calc.tasks.design.journal.hydrodynamic.solving import HydrodynamicTask
from calc.tasks.design.journal.solving import JournalTask
from calc.tasks.kind import Task


def _write(task: JournalTask | HydrodynamicTask) -> str:
    return reading.write(task) if isinstance(task, JournalTask) else hydrodynamic.write(task)


def _by_load_coefficient(task: JournalTask) -> list[tuple[Text, Task]]:
    if task.viscosity is None:
        return []
    try:
        plain_bearings.curve(task.surfaces.length / task.surfaces.diameter)
    except Refusal:
        return []
    duty = Duty(task.surfaces, task.speed, None, task.pressure, Oil(viscosity=task.viscosity), task.safety)
    return [(Msg("By the load coefficient"), HydrodynamicTask(duty, task.edition, task.fit))]


def _by_mnau(task: HydrodynamicTask) -> list[tuple[Text, Task]]:
    duty, surfaces = task.duty, task.duty.surfaces
    if surfaces.by_ra or task.clearance or duty.oil.viscosity is None:
        return []
    pressure = numbers.rounded(duty.load / (surfaces.diameter * surfaces.length), 6) if duty.load else duty.pressure
    if not pressure:
        return []
    other = JournalTask(surfaces, duty.speed, pressure, duty.oil.viscosity, duty.safety, task.edition, task.fit)
    return [(Msg("By the MNAU method"), other)]


KIND, HYDRODYNAMIC = reading.KIND, hydrodynamic.KIND
vars(KIND).update(write=_write, variations=_by_load_coefficient)
vars(HYDRODYNAMIC).update(write=_write, variations=_by_mnau)
