"""The documents that the working cites: a short name for a step, a full title for a report."""

from calc.model.limits import Edition
from calc.model.text import Msg

LIMITS = {Edition.GOST: Msg("GOST 25347-82"), Edition.ISO: Msg("ISO 286:2010")}
LIMITS_TITLE = {
    Edition.GOST: Msg("GOST 25347-82. Unified system of tolerances and fits. Tolerance zones and recommended fits"),
    Edition.ISO: Msg("ISO 286:2010. ISO code system for tolerances on linear sizes"),
}
GAUGES = Msg("GOST 24853-81")
GAUGES_TITLE = Msg("GOST 24853-81. Plain gauges for sizes up to 500 mm. Tolerances")
RINGS = Msg("GOST 520")
RINGS_TITLE = Msg("GOST 520-2011. Rolling bearings. General specifications")
SEATS_TITLE = Msg("GOST 3325-85. Rolling bearings. Tolerance zones of shaft and housing seats. Fits")
THREADS = Msg("GOST 16093")
THREADS_TITLE = Msg("GOST 16093. Metric thread. Tolerances. Clearance fits")
PITCHES = Msg("GOST 8724")
PITCHES_TITLE = Msg("GOST 8724. Metric thread. Diameters and pitches")
KEYS = Msg("GOST 23360-78")
KEYS_TITLE = Msg("GOST 23360-78. Joints with parallel keys. Sizes, tolerances and fits")
SPLINES_TITLE = Msg("GOST 1139-80. Straight-sided splined joints. Sizes and tolerances")

MANUALS = {"nkhti": Msg("NKhTI"), "mnau": Msg("MNAU"), "lab4": Msg("Lab 4")}
MANUAL_TITLES = {
    "nkhti": Msg("Leontyev B. S., Gallyamov R. F. Metrology: guide to course works. NKhTI, 2011"),
    "mnau": Msg("Ivanov et al. Interchangeability, standardisation and technical measurements. MNAU, 2024"),
}


def manual_table(manual: str, number: str) -> Msg:
    return Msg("{manual}, table {number}", manual=MANUALS[manual], number=number)
