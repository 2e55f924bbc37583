from itertools import pairwise

import pytest

import calc
from calc.standards.tables import table
from tests.support import holds, reason, values

KEYS = ("GO_min", "GO_max", "GO_worn", "NOGO_min", "NOGO_max", "NOGO_worn")


@pytest.mark.parametrize(
    ("thread", "sizes"),
    [
        # Two calibration certificates, and a calculator of ISO 1502.
        ("M10-6G", (9.0645, 9.0755, 9.0525, 9.238, 9.249, 9.232)),
        ("M45x2-6G", (43.748, 43.762, 43.734, 43.963, 43.977, 43.955)),
        ("M10-6g", (8.977, 8.995, 9.007, 8.844, 8.862, 8.868)),
    ],
)
def test_published_pitch_diameters(thread, sizes):
    holds(values(f"резьбовой калибр {thread}"), dict(zip(KEYS, sizes, strict=True)))


def test_the_check_plugs():
    # The rings' middles are 8.986 and 8.853; m = 18, TR/2 = 9, the wear 21 and 15, and TCP/2 = 4.5 µm.
    go = dict(K_GO_max=8.9725, K_GO_NOGO_max=8.9995, K_WEAR_min=9.0025)
    holds(values("калибр M10-6g"), dict(K_NOGO_min=8.8305, K_NOGO_NOGO_max=8.8665, K_NOGO_WEAR_max=8.8725, **go))


def test_a_fit_has_both_gauges_with_their_other_diameters():
    # The plug: 10 + 0.012; 9.2115 + 0.3; 8.376 − 1.299/6.
    # The ring: 8.376 − 0.032; 8.853 − 0.3; 9.968 + 0.011 + 1.299/12.
    plug, ring = (
        dict(GO_crest=10.012, NOGO_crest=9.5115, root=8.16),
        dict(GO_crest=8.344, NOGO_crest=8.553, root=10.087),
    )
    holds(values("калибры M10-6H/6g"), dict(plug=plug, ring=ring))


@pytest.mark.parametrize(
    ("text", "short"),
    [
        ("резьбовое кольцо м12 6g", "резьбовой калибр M12-6g"),
        ("калибр-кольцо M12-6H/6g", "резьбовой калибр M12-6g"),
        ("калибр-пробка для резьбы М12", "резьбовой калибр M12-6H"),
        (
            "Рассчитать резьбовые калибры-пробки ПР и НЕ для гайки М24×2-6H по ГОСТ 24997-81.",
            "резьбовой калибр M24x2-6H",
        ),
        ("Розрахувати різьбові калібри-кільця та контркалібри для болта М20×1,5-6g.", "резьбовой калибр M20x1,5-6g"),
        ("калибр 40 M7", "калибр Ø40M7"),
    ],
)
def test_wordings(text, short):
    assert calc.solve(text).notation == short


@pytest.mark.parametrize(
    ("text", "cause"),
    [("калибр-пробка M12-6g", "гайку"), ("резьбовая скоба M12-6g", "скобы"), ("калибр M24x3(P1)-6H", "многозаходной")],
)
def test_refusals_name_the_cause(text, cause):
    assert cause in reason(text)


def test_the_table_has_no_gaps_and_grows_with_the_tolerance():
    for row, following in pairwise(table("standards/thread_gauge_tolerances")):
        assert row["upto_um"] == following["over_um"]
        assert all(row.number(one) < following.number(one) for one in row if not one.startswith("status"))
