from functools import cache

from calc.reading.vocabulary import vocabulary

G = "clearance interference "
FORM = "form_tolerance runout cylindricity roundness profile flatness straightness parallelism perpendicularity angularity radial_runout face_runout total_radial_runout total_face_runout coaxiality symmetry intersection degree "
PRESS = "interference pressure load torque friction yield modulus poisson safety roughness surface strength "
CHAIN = "chain closing link clearance interference length width extent risk tolerance_unit class increasing decreasing adjusting probable worst_case "
ANSWERS = dict(
    fit=G + "probable worst_case length width",
    choice=G + "acceptance",
    selective=G + "groups grouping selective",
    completion=G,
    conversion=G + "conversion likewise to_hole_basis to_shaft_basis",
    comparison=G + "class likewise tighter accuracy",
    tolerance="tolerance_unit class",
    accuracy="class accuracy tolerance_unit",
    general="general length width extent angle chamfer class",
    series="rounding normal_size length width extent series",
    surface=FORM + "roughness surface class",
    geometry=FORM,
    bearing=G + "bearing load intensity class chamfer width series roughness surface " + FORM,
    press=PRESS,
    corrected=PRESS + "temperature heating pressing spin_loss repressing end_pressure corrections dunaev handbook",
    pressing="load pressing pressure interference heating temperature",
    heating="temperature heating interference",
    journal="clearance journal bearing extent friction safety viscosity pressure",
    hydrodynamic="clearance journal bearing extent friction safety viscosity pressure load_coefficient handbook",
    chain=CHAIN,
    compensated=CHAIN + "groups selective grouping fitting regulation compensator",
    thread="thread clearance pitch lead starts engagement length acceptance virtual extent class",
    trapezoidal="thread clearance pitch engagement length extent class trapezoidal",
    thread_gauge="gauge plug snap thread thread_gauge pitch",
    key=G + "key length width extent",
    woodruff=G + "key length width extent woodruff",
    spline=G + "spline width teeth",
    involute=G + "spline width teeth module involute",
    gauge="gauge plug snap",
    acceptance="acceptance good",
    measuring="permitted_error error instrument_error misaccepted misrejected acceptance risk measuring",
    blocks="blocks",
    sample="scatter statistics readings error systematic_error confidence instrument_error probable",
    process="acceptance scrap_share risk batch probable",
)
LOOK = "material service build assembly basis left_hand fitting adjusting mass power time "
SPARE = dict(
    **dict.fromkeys(
        [
            "fit",
            "choice",
            "selective",
            "completion",
            "conversion",
            "comparison",
            "tolerance",
            "accuracy",
            "series",
            "surface",
            "geometry",
            "gauge",
            "acceptance",
            "measuring",
            "process",
            "spline",
            "involute",
            "key",
            "woodruff",
            "blocks",
            "general",
        ],
        LOOK,
    ),
    **dict.fromkeys(
        ["thread", "trapezoidal", "thread_gauge"],
        "material service build assembly adjusting worst_case mass power time",
    ),
    **dict.fromkeys(["chain", "compensated"], "material service build assembly left_hand mass"),
    sample="material service build mass power time",
    bearing="steel pressed press left_hand mass guiding oil driving",
    **dict.fromkeys(
        ["press", "corrected", "pressing", "heating"], "steel press pressed rests driving turns hole_basis mass power"
    ),
    **dict.fromkeys(
        ["journal", "hydrodynamic"], "material oil turns rests calm hole_basis solid split one_piece power mass"
    ),
)
for name in ["fit", "selective", "gauge", "acceptance", "measuring", "process"]:
    SPARE[name] += "batch resolution "
SPARE["heating"] += " heated"
SPARE["pressing"] += " heated"
SPARE["corrected"] += " heated"


@cache
def answers_of(kind):
    return frozenset({*kind.cues, *kind.covers, *kind.insists, *ANSWERS.get(kind.name, "").split()})


@cache
def spare_of(kind):
    named = {*kind.spare, *SPARE.get(kind.name, "").split()}
    return frozenset(
        named | {n for n, c in vocabulary().concepts.items() if c.role == "condition" and c.measure in named}
    )


def assumed_by(kind):
    return frozenset(SPARE.get(kind.name, "").split()) & {"steel", "hole_basis", "pressed", "calm", "solid"}
