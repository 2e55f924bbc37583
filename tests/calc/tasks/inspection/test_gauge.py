import pytest

import calc
from tests.support import RU, holds, near, notes, reason, table, values

SNAP = dict(
    GO_min=70.0255,
    GO_max=70.0305,
    GO_worn=70.035,
    NOGO_min=69.9995,
    NOGO_max=70.0045,
    K_GO_max=70.029,
    K_NOGO_max=70.003,
    K_WEAR_max=70.036,
)


def test_plug():
    holds(
        values("калибр Ø80E9"), dict(GO_max=80.0755, GO_min=80.0705, GO_worn=80.06, NOGO_max=80.1365, NOGO_min=80.1315)
    )


def test_snap():
    holds(values("калибр Ø70k7"), SNAP)


def test_a_fit_gets_both():
    # H7 is +30/0; Z = 4, Y = 3, H = 5.
    holds(values("калибр Ø70H7/k7"), dict(snap=SNAP, plug=dict(GO_max=70.0065, GO_worn=69.997, NOGO_max=70.0325)))


def test_alpha_moves_the_limits_into_the_zone_over_180():
    # H7 is +46/0; Y = 6, α = 3, H = 10.
    holds(values("калибр Ø200H7"), dict(GO_worn=199.997, NOGO_max=200.048, NOGO_min=200.038))


@pytest.mark.parametrize("row", table("snap_m6.csv"), ids=lambda row: row["upto_mm"])
def test_published_snaps(row):
    size = int(row["upto_mm"])
    found = values(f"скоба {size}m6")
    for key in ("GO_min", "NOGO_min", "GO_worn"):
        assert (found[key] - size) * 1000 == near(float(row[key]), 0.2501)
    drawn = calc.solve(f"скоба {size}m6").sketches[0]
    for key, side in (("GO_min", drawn.go), ("NOGO_min", drawn.no_go)):
        assert (float((side.size - size) * 1000), float(side.upper)) == (float(row[key]), float(row["H1"]))


def test_a_quarter_micrometre_is_also_given_rounded_inwards():
    # m6 is +12/+4; Z1 = 2 and H1 = 2.5 give GO 6.00875, and inwards for a snap is down.
    summary = " ".join(map(RU.plain, calc.solve("скоба 6m6").summary))
    assert "6,00875" in summary
    assert "6,0085" in summary


def test_an_unverified_row_is_flagged():
    assert "Не сверено" in notes("калибр Ø40H17")
    assert "Не сверено" not in "".join(notes(f"калибр Ø40H{grade}/h{grade}") for grade in range(6, 17))


@pytest.mark.parametrize(
    ("text", "cause"), [("калибр Ø40h5", "IT6"), ("калибр Ø600H7", "500"), ("калибр Ø40H18", "IT17")]
)
def test_refusals_name_the_cause(text, cause):
    assert cause in reason(text)


@pytest.mark.parametrize(
    ("words", "same"),
    [
        ("пробка уже посчитана, нужен только калибр для вала", "Ø44g6"),
        ("пробка уже посчитана, нужна только скоба", "Ø44g6"),
        ("скоба вже є, потрібен лише калібр для отвору", "Ø44H7"),
        ("без пробки", "Ø44g6"),
        ("скоба не нужна", "Ø44H7"),
        ("только пробка и скоба", "Ø44H7/g6"),
        ("не только пробка, но и скоба", "Ø44H7/g6"),
    ],
)
def test_one_gauge_of_a_fit_is_singled_out_or_declined(words, same):
    assert values(f"калибры для Ø44H7/g6, {words}") == values(f"калибр {same}")
