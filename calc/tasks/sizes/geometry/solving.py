"""Tolerances of form and position, read from the tables by the degree."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from calc.model.figures import FrameList
from calc.model.sheet import Sheet
from calc.model.solution import Problem, Solution
from calc.model.text import Msg, See, concat, join
from calc.model.units import MM
from calc.standards.surfaces import Feature
from calc.working.drawings import open_drawings
from calc.working.surface import frame, line, work_by_degree


@dataclass(frozen=True)
class GeometryTask:
    features: tuple[Feature, ...]
    degree: int
    diameter: Decimal | None
    length: Decimal | None
    on_radius: bool | None = None
    width: Decimal | None = None
    face: bool | None = None
    """Whether the surface is a round part's end face, and not its axis or its side."""

    def size_for(self, feature: Feature) -> Decimal | None:
        """What the table is entered by, if it is given."""
        if feature.name == "symmetry":
            return self.width or self.diameter or self.length
        if not feature.by_length or (self.face and self.diameter):
            return self.diameter
        may_be_face = self.face is None and feature.name != "straightness"
        longer_side = max(filter(None, (self.length, self.width)), default=None)
        return longer_side or (self.diameter if may_be_face else None)

    def solve(self) -> Solution:
        sheet = Sheet()
        named = ("D", self.diameter), ("L", self.length), ("B", self.width)
        sizes = [sheet.given(name, size, MM) for name, size in named if size]
        sheet.given("DEGREE", self.degree)
        sheet.section(
            Msg("Tolerances of form and position"),
            Msg("We take each tolerance from its table: the degree gives the column, and the surface's size the row."),
        )
        state_basis(sheet, self.features, self.on_radius)
        if self.diameter and any(one.by_length for one in self.features):
            self._state_surface(sheet)
        on_radius = bool(self.on_radius)
        found = {
            one: work_by_degree(sheet, one, size, self.degree, on_radius=on_radius)
            for one in self.features
            if (size := self.size_for(one))
        }
        sheet.ask(*found.values())
        frames = FrameList(
            Msg("Tolerance frames"), tuple(frame(one, found[one].value, on_radius=on_radius) for one in found)
        )
        open_drawings(sheet)
        sheet.write(
            Msg(
                "A frame{figure} holds the tolerance's sign, its value in millimetres and, for a tolerance of "
                "position, the datum's letter.",
                figure=See(frames),
            )
        )
        given, lines = join(one.stated for one in sizes), [line(one, found[one]) for one in found]
        is_face_chosen = bool(self.face and (self.length or self.width))
        return sheet.finish(
            "surface",
            " ".join((*sorted(one.name for one in found), *["radius"] * on_radius, *["face"] * is_face_chosen)),
            title=Msg("Degree of accuracy {degree}, {sizes}", degree=self.degree, sizes=given),
            problem=Problem(
                Msg("Tolerances of form and position"),
                Msg(
                    "For a surface with {sizes}, find these tolerances of degree {degree} and show their frames: "
                    "{list}.",
                    sizes=given,
                    degree=self.degree,
                    list=join(concat("«", one.label, "»") for one in found),
                ),
            ),
            summary=lines,
            values={"degree": self.degree, **{one.name: found[one].value for one in found}},
            conclusion=Msg(
                "These tolerances are assigned by degree {degree}. {list}.", degree=self.degree, list=join(lines, ". ")
            ),
            scheme=frames,
        )

    def _state_surface(self, sheet: Sheet) -> None:
        size = self.diameter or 0
        if self.face:
            sheet.remark(Msg("An end face goes by its diameter, {size} mm.", size=size))
        elif not (self.length or self.width):
            sheet.remark(Msg("No length is given, so the surface's length is taken as {size} mm.", size=size))
        elif self.face is None:
            sheet.default(Msg("the surface is no end face, and goes by its length"), "face")


def state_basis(sheet: Sheet, features: Sequence[Feature], on_radius: bool | None) -> None:
    if on_radius is None and any(one.has_radius_form for one in features):
        sheet.default(Msg("the tolerance is on the diameter"), "expression")
