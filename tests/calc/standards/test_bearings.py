from calc.standards.tables import table
from tests.support import values


def test_every_bearing_of_the_catalogue_is_found_by_its_number():
    for row in table("standards/bearings"):
        found = values(f"подшипник {row['gost']} вал k6 корпус H7")
        assert [found[name] for name in "dDBr"] == [float(row[f"{name}_mm"]) for name in "dDBr"], row["gost"]
        assert found["inner"]["ES"] == found["outer"]["es"] == 0 > max(found["inner"]["EI"], found["outer"]["ei"])


def test_the_bore_follows_the_last_two_digits():
    """ГОСТ 3189: 00 to 03 are 10, 12, 15 and 17 mm, and the rest are five times the code."""
    for row in table("standards/bearings"):
        if row.number("d_mm") >= 10:
            code = int(row["gost"].rstrip("А")[-2:])
            assert row.number("d_mm") == ((10, 12, 15, 17)[code] if code < 4 else 5 * code), row["gost"]
