"""Design calculations."""

from calc.model.text import Msg
from calc.tasks.design import bearing, chain, journal, press
from calc.tasks.design.journal import hydrodynamic
from calc.tasks.design.press import assembly, corrected
from calc.tasks.kind import Subject

SUBJECT = Subject(
    "design",
    Msg("Bearings, press fits, chains"),
    (
        bearing.KIND,
        press.KIND,
        corrected.KIND,
        assembly.PRESSING,
        assembly.HEATING,
        journal.KIND,
        hydrodynamic.KIND,
        chain.KIND,
        chain.COMPENSATED,
    ),
)
