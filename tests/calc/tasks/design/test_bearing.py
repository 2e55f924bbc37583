import pytest

import calc
from tests.support import holds, near, notes, reason, refusal, values


def test_load_intensity():
    found = values("подшипник 206 Fr=2кН")
    holds(
        found,
        dict(
            d=30, D=62, B=16, r=1.5, pR=154, shaft="js6", housing="H7", Nallow=near(106.4, 0.05), by_interference="m6"
        ),
    )


def test_least_interference():
    found = values("вальниця 206 R=2кН")
    holds(
        found,
        dict(
            Nreq=5.6,
            shaft="m6",
            housing="H7",
            by_intensity="js6",
            inner=dict(Nmin=8, Nmax=31),
            outer=dict(Smin=0, Smax=43),
        ),
    )


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("d=5 D=19 класс 0 вал h корпус K", "d=5 D=19 класс 0 вал h6 корпус K7"),
        ("5-206 вал js, корпус Js", "5-206 вал js5 корпус JS6"),
        ("206 Fr=2кН вращается корпус, вал g корпус M", "206 Fr=2кН вращается корпус вал g6 корпус M7"),
        ("206 Fr=2кН корпус M", "206 Fr=2кН вращается вал"),
        ("206 Fr=2кН, частота вращения вала n 900 об/мин", "206 Fr=2кН"),
    ],
)
def test_a_seats_letter_alone_takes_the_grade_of_the_class(typed, meant):
    assert calc.solve(f"подшипник {typed}").identity == calc.solve(f"подшипник {meant}").identity


def test_given_seats():
    found = values("подшипник d=5 D=19 класс 4 вал h5 корпус K6")
    holds(found, dict(inner=dict(Smax=5, Nmax=4), outer=dict(Smax=7, Nmax=11)))


@pytest.mark.parametrize(
    ("text", "manual", "shaft"),
    [
        ("подшипник 206 R=2кН", "nkhti", "js6"),
        ("подшипник 206 Fr=2кН", "mnau", "m6"),
        ("подшипник 206 Fr=2кН нхти", "mnau", "js6"),
        ("подшипник 206 R=2кН", "lab4", "m6"),
    ],
)
def test_the_message_then_the_manual_then_the_symbol_choose_the_method(text, manual, shaft):
    assert values(text, manual=manual)["shaft"] == shaft


def test_the_button_works_the_other_method():
    (other,) = calc.solve("подшипник 206 Fr=2кН").alternatives
    assert values(other.message)["shaft"] == "m6"


def test_a_value_on_a_bands_edge_belongs_to_the_lower_band():
    # 3900 N over 13 mm is 300 kN/m, the top of js6 for 18 to 80 mm.
    assert [values(f"подшипник 206 Fr={load}Н")["shaft"] for load in (3900, 3920)] == ["js6", "k6"]


def test_shocks_raise_the_intensity():
    assert values("подшипник 206 Fr=2кН перегрузка 300%")["pR"] == 277


def test_a_rotating_outer_ring_takes_the_tight_seat():
    holds(values("подшипник 206 Fr=2кН внутр. – М"), dict(rotating="outer", housing="K7"))


@pytest.mark.parametrize(
    ("number", "precision", "grades"), [("6-205", "6", "67"), ("А125-205", "5", "56"), ("4-205", "4", "56")]
)
def test_the_class_in_the_designation_sets_the_grades(number, precision, grades):
    found = values(f"подшипник {number} Fr=2кН")
    assert (found["d"], found["class"], found["shaft"][-1] + found["housing"][-1]) == (25, precision, grades)


def test_the_catalogue_corrects_the_manual():
    holds(values("вальниця 7213 R=5кН"), dict(d=65, D=120, B=23, r=2.5))
    assert "10.2" in notes("вальниця 7213 R=5кН")


def test_a_number_of_both_systems_is_gosts_unless_iso_is_named():
    # By ГОСТ 7310 is a tapered bearing, 29 mm wide over both rings; by ISO it is an angular-contact one, 27 mm wide.
    assert [values(f"подшипник {name} Fr=2кН")["B"] for name in ("7310", "ISO 7310")] == [29, 27]


def test_an_unknown_number_offers_the_plain_bearing():
    assert refusal("подшипник 950206 Fr=2кН").suggestions == ("подшипник 206 Fr=2кН",)


def test_typed_sizes_override_the_catalogue():
    assert values("подшипник 206 r=3 Fr=2кН")["pR"] == 200


def test_a_load_that_no_fit_carries_gives_no_seat():
    assert values("подшипник 206 Fr=90кН")["shaft"] is None


def test_a_missing_load_is_asked_for():
    assert isinstance(refusal("подшипник 206"), calc.MissingDatum)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("подшипник 299 Fr=2кН", "299"),
        ("подшипник d=60 D=40 вал k6 корпус H7", "меньше"),
        ("подшипник 206 Fr=0", "нуля"),
        ("подшипник 206 Fr=2кН класс 3", "3"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    assert cause in reason(text)


def test_a_seat_that_would_crack_the_ring_is_not_chosen():
    # Nreq = 12 takes p6, whose Nmax is 20 + 8; the ring bears 11,4·400·2,3·5 / 2600 = 20,2.
    found = values("подшипник d=5 D=19 B=6 r=0,5 R=2кН")
    assert (found["shaft"], found["by_interference"], found["by_intensity"]) == (None, None, "k6")
