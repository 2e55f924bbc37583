"""The angle of a thread's or a spline's profile, which its standard fixes."""

from calc.fields.form import Form
from calc.model.units import DEGREE
from calc.reading.statement import Amount


def doubt_other_angles(form: Form, *degrees: int) -> None:
    """Another angle makes another profile, and an angle's error another question. A chamfer's is of no concern."""
    form.doubted += (
        one
        for one in form.statement.all(Amount)
        if one.unit and one.unit.dimension == DEGREE.dimension and not (form.checking or one in form.taken)
        if one.unit.convert(one.value, DEGREE) not in degrees and "chamfer" not in one.naming.context
    )
