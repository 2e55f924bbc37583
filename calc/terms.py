"""The terms of the course in short, and the questions that ask for one."""

from typing import NamedTuple

from calc.model.errors import NotATask
from calc.model.text import Msg
from calc.reading.statement import Statement
from calc.reading.vocabulary import cell


class Entry(NamedTuple):
    words: str
    """The concepts that name it, in the vocabulary's `made_of` form."""
    name: Msg
    meaning: Msg


TERMS = (
    Entry(
        "nominal; size",
        Msg("Nominal size"),
        Msg("The size on the drawing from which deviations are counted. A hole and its shaft share it."),
    ),
    Entry(
        "measured size; limit size",
        Msg("Actual and limit sizes"),
        Msg(
            "The actual size is the measured one. A part is good when it lies between the two limit sizes, both "
            "included."
        ),
    ),
    Entry(
        "deviation",
        Msg("Deviation"),
        Msg(
            "A size minus the nominal one, so it has a sign. The upper one is ES for a hole and es for a shaft, the "
            "lower one EI and ei."
        ),
    ),
    Entry(
        "tolerance",
        Msg("Tolerance of a size"),
        Msg(
            "The largest size minus the smallest: T = ES − EI. It is always positive and says how accurately the "
            "part must be made."
        ),
    ),
    Entry(
        "zone field",
        Msg("Tolerance zone"),
        Msg(
            "The band between the two deviations. A tolerance is only the band's height; a zone also has a place "
            "against the zero line. Ø55h7 and Ø55s7 have the same 30 µm tolerance but different zones."
        ),
    ),
    Entry(
        "letter",
        Msg("Fundamental deviation"),
        Msg(
            "The deviation nearer the zero line. A letter names it and so places the zone: "
            "a capital for a hole, a small one for a shaft."
        ),
    ),
    Entry(
        "grade",
        Msg("Grade"),
        Msg(
            "A level of accuracy common to all sizes, from 01 to 18. With the size it sets the tolerance: "
            "the higher the grade, the wider the tolerance and the cheaper the part."
        ),
    ),
    Entry(
        "field; clearance; interference; transition_fit",
        Msg("Fit of two parts"),
        Msg(
            "How two parts sit together. With a clearance S the hole is larger than the shaft, with an interference "
            "N the shaft is larger; a transition fit may give either. The fit tolerance is TD + Td."
        ),
    ),
    Entry(
        "hole_basis; shaft_basis; system",
        Msg("Hole-basis and shaft-basis systems"),
        Msg(
            "One part keeps its zone and the other makes the fit. The basic hole H has EI = 0, the basic shaft h has "
            "es = 0. The hole basis is the usual one, as it needs fewer reamers and plug gauges."
        ),
    ),
    Entry(
        "field bearing",
        Msg("Fits of a rolling bearing"),
        Msg(
            "A bearing comes finished, so the shaft and the housing make the fits: the inner ring is a basic hole, "
            "the outer ring a basic shaft. Both rings' zones (L0, l0) lie below zero, so k, m and n give the inner "
            "ring a light interference. Classes 0 and 6 take IT6 shafts and IT7 housings; "
            "classes 5 and 4 take IT5 and IT6."
        ),
    ),
    Entry(
        "class",
        Msg("Quality of a bearing"),
        Msg(
            "It is set by the accuracy of the rings' sizes, form and surfaces and of the rolling elements, and by "
            "the runout. The classes, from the ordinary one up, are 0, 6, 5, 4 and 2."
        ),
    ),
    Entry(
        "load; circulating; local",
        Msg("Loading of a ring"),
        Msg(
            "A ring that turns against the load takes it all round (circulating) and needs an interference. A ring "
            "at rest takes it on one arc (local) and gets a small clearance, so that it creeps and wears evenly."
        ),
    ),
    Entry(
        "gauge; plug; snap",
        Msg("Limit gauge"),
        Msg(
            "A tool with no scale: its GO side must pass and its NO-GO side must not. "
            "A plug checks a hole, a snap checks a shaft."
        ),
    ),
    Entry(
        "virtual",
        Msg("Virtual pitch diameter of a thread"),
        Msg(
            "The measured pitch diameter with an allowance for the errors of pitch and angle. "
            "It decides whether the thread screws in."
        ),
    ),
    Entry(
        "selective",
        Msg("Sorting into groups"),
        Msg(
            "In selective assembly parts are made to wide tolerances, sorted by size and joined within a group, so "
            "the fit varies less."
        ),
    ),
    Entry(
        "closing; chain",
        Msg("Closing link"),
        Msg(
            "The size in a dimension chain that results from all the others. "
            "It grows with an increasing link and shrinks with a decreasing one."
        ),
    ),
    Entry(
        "interchangeability",
        Msg("Interchangeability"),
        Msg("Any good part fits its place with no fitting or picking, and the product still works as required."),
    ),
)


class Definition(NotATask):
    """The answer to «что такое квалитет»."""

    def __init__(self, entry: Entry) -> None:
        super().__init__(Msg("{name}. {meaning}\n\nAll terms: /terms", name=entry.name, meaning=entry.meaning))


def asked_about(statement: Statement) -> Entry | None:
    if "define" not in statement.concepts or statement.data:
        return None
    recipes = ((set(recipe.split()), entry) for entry in TERMS for recipe in cell(entry.words))
    found = [(len(recipe), entry) for recipe, entry in recipes if recipe <= statement.concepts]
    return max(found, key=lambda pair: pair[0])[1] if found else None
