"""A plain bearing by its load coefficient, and what in a statement calls for that."""

from dataclasses import replace

from calc.fields.given import Clues
from calc.fields.joint.oil import OIL, OIL_TEMPERATURE, deciding_grade
from calc.fields.joint.roughness import RA_OR_RZ
from calc.fields.joint.values import BASIS, DIAMETER, FIT, LENGTH, LENGTH_RATIO, Gap, Loose, called, first_of
from calc.fields.slots import Need, Slot
from calc.model.text import Msg
from calc.model.units import NEWTON, PA_S, UM
from calc.tasks.design.journal import kind as journal
from calc.tasks.design.journal.kind import BY_LOAD, SAFETY, SPEED
from calc.tasks.kind import Kind, concepts

LOAD = Loose(
    "radial_load",
    "R",
    Msg("the radial load"),
    NEWTON,
    Need.REQUIRED,
    also=("reaction", "load"),
    unless=("pressure",),
    suffix="Н",
    asked_after=RA_OR_RZ.slots,
)
PRESSURE = replace(journal.PRESSURE, need=Need.OPTIONAL)
VISCOSITY = replace(journal.VISCOSITY, need=Need.OPTIONAL)
RATED = Slot("reference_viscosity", "μ50", Msg("the viscosity at 50 °C"), PA_S, unless=("viscosity",))
EXPONENT = Slot("viscosity_exponent", "mμ", Msg("the exponent of the viscosity's fall with heat"), weight=0)
CLEARANCE = Gap(
    "running_clearance",
    "S",
    Msg("the clearance to check"),
    UM,
    weight=0,
    suffix="мкм",
    unless=(FIT.name, "wear_allowance"),
    suits=called("clearance"),
)
ALLOWANCE = Slot(
    "film_allowance", "γд", Msg("the allowance that keeps the film unbroken"), UM, may_be_zero=True, usual=("3",)
)
RATIO = Slot("roughness_ratio", "kRa", Msg("the ratio of Rz to Ra"), usual=("5",))
STABLE = Slot("least_eccentricity", "χдоп", Msg("the least eccentricity"), usual=("0,4", "0,5"))
WEAR = Slot("wear_allowance", "γизн", Msg("the allowance for wear"), UM, may_be_zero=True, usual=("0",))
NAMES = ("load_coefficient", "handbook")
OWN_DATUM = first_of(
    *(LOAD, RATED, ALLOWANCE, STABLE, WEAR),
    *(RA_OR_RZ.deciding_ra, deciding_grade, CLEARANCE.amounts, OIL_TEMPERATURE.several),
)
"""What only this method takes."""


def _signs(clues: Clues) -> float:
    named = clues.says("journal", "load_coefficient")
    if not (named or (clues.has(SPEED) and clues.has(LENGTH))):
        return -1
    oiled = clues.says("oil") or clues.has(VISCOSITY, RATED)
    described = clues.says("clearance") and clues.has(RA_OR_RZ)
    return 18 if (named or oiled or described) and (clues.says(*NAMES) or clues.show(OWN_DATUM)) else -1


KIND = Kind(
    "hydrodynamic",
    Msg("Plain bearing by its load"),
    Msg("clearance D=60 l=72 n=900 R=12kN RzD=3,2 Rzd=1,6 oil И-45"),
    __package__,
    BY_LOAD,
    (
        *(DIAMETER, LENGTH, LENGTH_RATIO, SPEED, LOAD, PRESSURE, RA_OR_RZ, RATIO, SAFETY, ALLOWANCE, STABLE, WEAR),
        *(CLEARANCE, VISCOSITY, RATED, OIL, OIL_TEMPERATURE, EXPONENT, BASIS, FIT),
    ),
    {"viscosity": 0},
    _signs,
    written_as=BY_LOAD + ";",
    answers=concepts(
        "clearance journal bearing extent friction safety pressure load_coefficient handbook surface thermal weight"
    ),
    spare=concepts("mean_roughness material oil turns rests split one_piece power mass"),
    assumes=concepts("calm hole_basis solid"),
    minds=journal.KINEMATIC | {"temperature"},
    solves_as="journal",
)
