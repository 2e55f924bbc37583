"""`posadka list`: a file's whole reading, as text or as JSON."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from bot.i18n import Translator
from bot.lists import vetting, wording
from bot.lists.grid import Grid
from bot.lists.layout import Layout
from bot.lists.model import Shape
from bot.lists.reading import Doubt, read_list
from bot.lists.vetting import Finding, Vetted
from bot.views.text import markup
from calc import Options, Refusal
from calc.model.text import Msg, join
from calc.reading.language import in_language


@dataclass(frozen=True)
class Listing:
    layout: Layout
    vetted: Vetted


Outcome: TypeAlias = Listing | Doubt | Refusal


def of_content(content: bytes | str | list[Grid], options: Options, made: Sequence[int] = ()) -> Outcome:
    try:
        found = read_list(content, options, made)
    except Refusal as refusal:
        return refusal
    return found if isinstance(found, Doubt) else Listing(found, vetting.from_entries(found.entries, options))


def is_ok(found: Outcome) -> bool:
    return isinstance(found, Listing) and bool(found.vetted.variants)


def pages(found: Outcome, tr: Translator) -> list[str]:
    if isinstance(found, Refusal):
        return [tr.html(found.reason)]
    if isinstance(found, Doubt):
        return [*wording.doubt(found, tr), tr.html(Msg("To choose, add `--reading` and the number."))]
    findings, variants = wording.findings(found.vetted, found.layout.skipped, tr), found.vetted.variants
    if not variants:
        return [*findings, tr.html(wording.NO_VARIANTS)]
    size = join(
        (Msg("Variants: {count}.", count=len(variants)), wording.parts(len(one.notations) for one in variants)), " "
    )
    listed = (wording.variant(one.label, one.notations, tr, one.name) for one in variants)
    return [markup.lines([tr.html(size), tr.html(wording.shape(found.layout.shapes)), "", *listed]), *findings]


def document(found: Outcome, tr: Translator) -> dict[str, object]:
    def written(tasks: Sequence[str]) -> list[str]:
        return [in_language(task, tr.language) for task in tasks]

    def findings(own: Sequence[Finding]) -> list[dict[str, str]]:
        return [{"place": tr.plain(one.place), "task": one.task, "text": tr.plain(one.text)} for one in own]

    if isinstance(found, Refusal):
        return {"ok": False, "error": tr.plain(found.reason), "variants": [], "faults": []}
    if isinstance(found, Doubt):
        readings = [
            {"reading": number, "text": tr.plain(one.label), "variants": one.variants, "example": written(one.example)}
            for number, one in enumerate(found.readings, 1)
        ]
        return {"ok": False, "error": tr.plain(found.question), "readings": readings, "variants": [], "faults": []}
    variants = [
        {"label": one.label, **({"student": one.name} if one.name else {}), "tasks": written(one.notations)}
        for one in found.vetted.variants
    ]
    return {
        "ok": bool(variants),
        **({} if variants else {"error": tr.plain(wording.NO_VARIANTS)}),
        "variants": variants,
        "faults": findings(found.vetted.defects),
        "remarks": findings(found.vetted.remarks),
        "skipped": [tr.plain(one) for one in found.layout.skipped],
        "shape": [one.value for one in Shape if one in found.layout.shapes],
    }
