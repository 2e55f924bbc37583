"""The terms of the course in short, and the questions that ask for one."""

import re
from functools import cache
from itertools import groupby
from typing import NamedTuple

from calc.model.errors import NotATask
from calc.model.text import Msg, Text, concat, join, shorten
from calc.reading.statement import Item, Statement, Term
from calc.reading.vocabulary import cell
from calc.reading.wordforms import Lexicon, fold_word
from calc.standards.tables import table

_WORD = re.compile(r"[\w']+")
_MOST_ASKED = 4


class Entry(NamedTuple):
    key: str
    """Its row in data/reading/terms.csv, which has the phrases that name it."""
    name: Msg
    meaning: Msg


TERMS = (
    Entry(
        "nominal",
        Msg("Nominal size"),
        Msg("The size on the drawing from which deviations are counted. A hole and its shaft share it."),
    ),
    Entry(
        "limit_size",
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
        "zone",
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
        "fit",
        Msg("Fit of two parts"),
        Msg(
            "How two parts sit together. With a clearance S the hole is larger than the shaft, with an interference "
            "N the shaft is larger; a transition fit may give either. The fit tolerance is TD + Td."
        ),
    ),
    Entry(
        "clearance",
        Msg("Clearance of a fit"),
        Msg("How much the hole is larger than the shaft: Smax = ES − ei, Smin = EI − es."),
    ),
    Entry(
        "interference",
        Msg("Interference of a fit"),
        Msg("How much the shaft is larger than the hole before assembly: Nmax = es − EI, Nmin = ei − ES."),
    ),
    Entry(
        "fit_type",
        Msg("Types of fit"),
        Msg(
            "A clearance fit always gives a clearance, an interference fit an interference, and a transition fit "
            "either."
        ),
    ),
    Entry(
        "fit_tolerance",
        Msg("Tolerance of a fit"),
        Msg("How much the clearance or the interference may vary: TD + Td."),
    ),
    Entry(
        "system",
        Msg("Hole-basis and shaft-basis systems"),
        Msg(
            "One part keeps its zone and the other makes the fit. The basic hole H has EI = 0, the basic shaft h has "
            "es = 0. The hole basis is the usual one, as it needs fewer reamers and plug gauges."
        ),
    ),
    Entry(
        "bearing_fit",
        Msg("Fits of a rolling bearing"),
        Msg(
            "A bearing comes finished, so the shaft and the housing make the fits: the inner ring is a basic hole, "
            "the outer ring a basic shaft. Both rings' zones (L0, l0) lie below zero, so k, m and n give the inner "
            "ring a light interference. Classes 0 and 6 take IT6 shafts and IT7 housings; "
            "classes 5 and 4 take IT5 and IT6."
        ),
    ),
    Entry(
        "bearing_class",
        Msg("Quality of a bearing"),
        Msg(
            "It is set by the accuracy of the rings' sizes, form and surfaces and of the rolling elements, and by "
            "the runout. The classes, from the ordinary one up, are 0, 6, 5, 4 and 2."
        ),
    ),
    Entry(
        "loading",
        Msg("Loading of a ring"),
        Msg(
            "A ring that turns against the load takes it all round (circulating) and needs an interference. A ring "
            "at rest takes it on one arc (local) and gets a small clearance, so that it creeps and wears evenly."
        ),
    ),
    Entry(
        "gauge",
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
        "chain",
        Msg("Dimension chain"),
        Msg("Sizes that form a closed loop, so that one of them results from the others."),
    ),
    Entry(
        "closing",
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


def asked_about(statement: Statement) -> Definition | None:
    """A term is known only by its whole phrase: «поле рассеяния» is no «поле»."""
    if "define" not in statement.concepts or statement.data:
        return None
    runs = groupby(statement.items, key=lambda one: "define" in one.concepts)
    said = (_trimmed(_WORD.findall(" ".join(map(_spelled, run)))) for asks, run in runs if not asks)
    phrases = list(filter(None, said))
    if not phrases:
        return None
    entries = {one.key: one for one in TERMS}
    keys = dict.fromkeys(key for phrase in phrases for key in _keys(phrase))
    meanings: list[Text] = [concat(entries[one].name, ". ", entries[one].meaning) for one in keys if one in entries]
    if not 0 < len(meanings) == len(keys) <= _MOST_ASKED:
        text = shorten(", ".join(map(" ".join, phrases)), 60)
        meanings = [Msg("I do not know the term «{text}».", text=text)]
    return Definition(Msg("{meanings}\n\nAll terms: /terms", meanings=join(meanings, "\n\n")))


def _keys(phrase: list[str]) -> list[str]:
    """It may name several, as in «чем отличается зазор от натяга»."""
    if key := _key(phrase):
        return [key]
    runs = groupby(phrase, key=lambda one: _key([one]) == "divider")
    return [_key(list(run)) for divides, run in runs if not divides] or [""]


def _spelled(item: Item) -> str:
    return item.mended if isinstance(item, Term) and item.mended and item.text.isalpha() else item.text


def _trimmed(words: list[str]) -> list[str]:
    kept = [place for place, one in enumerate(words) if _key([one]) not in ("filler", "divider")]
    return words[kept[0] : kept[-1] + 1] if kept else []


def _key(phrase: list[str]) -> str:
    found = _lexicon().longest([fold_word(one) for one in phrase])
    return next((one.meaning for one in found if len(one.stems) == len(phrase)), "")


@cache
def _lexicon() -> Lexicon[str]:
    rows = table("reading/terms")
    return Lexicon((one, row["term"]) for row in rows for language in ("ru", "uk") for one in cell(row[language]))
