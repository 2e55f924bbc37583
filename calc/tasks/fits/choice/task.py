"""From the fields' values to the task."""

from calc.fields.gaps import BASIS, PAIRS, Gaps, listed
from calc.fields.given import Given
from calc.model.errors import MissingDatum, Refusal
from calc.model.limits import Part
from calc.model.text import Msg
from calc.tasks.fits.choice.kind import LIMITS, SIZE
from calc.tasks.fits.choice.solving import ChoiceTask

_TWO_LIMITS = Msg(
    "I need two limits in µm: `clearance 9..50`, `interference 20..75` or `Smax=20 Nmax=15`. Send them in reply."
)


def build(given: Given) -> ChoiceTask:
    limits, size = given.required(LIMITS), given.required(SIZE)
    if tuple(limits) not in PAIRS:
        raise MissingDatum(_TWO_LIMITS, "{}")
    low, high = limits.values()
    if (-low if tuple(limits) == ("Smax", "Nmax") else low) >= high:
        raise Refusal(Msg("The limits {low} and {high} µm leave no range: give the smaller first.", low=low, high=high))
    if min(low, high) < 0:
        typed, limits = listed(limits), _without_minus(limits)
        given.read_as(typed, listed(limits))
        given[LIMITS] = limits
    other = BASIS.options[given[BASIS] is not Part.SHAFT]
    given.vary(other.label, {BASIS: other.value})
    return ChoiceTask(size, tuple(limits.items()), given[BASIS], given.options.edition)


def _without_minus(limits: Gaps) -> Gaps:
    """A negative clearance is an interference, and the other way round."""
    least, most = sorted(value if name.startswith("S") else -value for name, value in limits.items())
    if least >= 0:
        return {"Smin": abs(least), "Smax": most}
    return {"Nmin": abs(most), "Nmax": -least} if most <= 0 else {"Smax": most, "Nmax": -least}
