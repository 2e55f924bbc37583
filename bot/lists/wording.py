"""What a teacher reads about a list, in the chat and at the terminal."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from bot.i18n import Translator, escape
from bot.lists.limits import PARTS
from bot.lists.model import Shape
from bot.lists.reading import Doubt, Reading
from bot.lists.vetting import Finding, Vetted
from bot.views.text import markup
from bot.views.text.markup import bold, code, italic
from calc.model.text import Msg, Text, concat, join, shorten
from calc.reading.language import in_language

NO_VARIANTS = Msg("No variant can be dealt. Correct the list and send it again.")
_SHAPES = {
    Shape.DOWN: Msg("the variants run down"),
    Shape.ACROSS: Msg("the variants run across"),
    Shape.HEADED: Msg("each variant stands under its heading"),
    Shape.BESIDE: Msg("in blocks side by side"),
    Shape.STACKED: Msg("in blocks one under another"),
    Shape.ROWS: Msg("a variant takes several rows"),
    Shape.DIGITS: Msg("a variant for each pair of the record book's last digits"),
    Shape.RENUMBERED: Msg("numbered anew in their order"),
}
_SHOWN_FINDINGS = 40
_LONGEST_TASK = 250


def shape(shapes: Collection[str]) -> Text:
    """Empty for a manual's work."""
    is_implied = {Shape.ROWS} if Shape.HEADED in shapes or Shape.ACROSS in shapes else set()
    said = [text for one, text in _SHAPES.items() if one in shapes and one not in is_implied]
    return Msg("The list is read so: {list}.", list=join(said)) if said else ""


def parts(counts: Iterable[int]) -> Msg:
    ordered = sorted(set(counts))
    span = str(ordered[0]) if len(ordered) == 1 else f"{ordered[0]}–{ordered[-1]}"
    return Msg("Tasks in a variant: {count}.", count=span)


def variant(label: str, tasks: Sequence[str], tr: Translator, name: str = "", longest: int = _LONGEST_TASK) -> str:
    """Whole, a line a task."""
    head = f"{escape(name)} → " * bool(name) + f"{escape(label)}:"
    written = [code(shorten(in_language(task, tr.language), longest)) for task in tasks]
    if len(written) == 1:
        return f"{head} {written[0]}"
    return "\n".join([head, *(f"  {part}) {task}" for part, task in zip(PARTS, written, strict=False))])


def findings(vetted: Vetted, skipped: Sequence[Text], tr: Translator) -> list[str]:
    """What the teacher must see before dealing. A remark that many rows share is given once."""
    alike = defaultdict(list)
    for one in vetted.remarks:
        alike[one.text].append(one)
    left_out = tr.html(Msg("Not taken as tasks: {list}.", list=shorten(tr.plain(join(skipped, "; ")), 1800)))
    return markup.pages(
        [
            *([left_out] if skipped else []),
            *_listed(Msg("Defective, and not dealt"), [[one] for one in vetted.defects], tr),
            *_listed(Msg("Dealt, with a remark"), list(alike.values()), tr),
        ]
    )


def _listed(title: Msg, groups: Sequence[Sequence[Finding]], tr: Translator) -> Iterator[str]:
    def likewise(found: Sequence[Finding], limit: int) -> list[str]:
        places = shorten(tr.plain(join((one.place for one in found), "; ")), limit)
        return [tr.html(Msg("Likewise: {list}", list=places))] if found else []

    if groups:
        yield "\n" + bold(tr.html(title))
    for first, *others in groups[:_SHOWN_FINDINGS]:
        head = f"{tr.html(first.place)}: {code(shorten(first.task))}"
        yield "\n".join((head, italic(tr.html(first.text)), *likewise(others, 300)))
    yield from likewise([one for group in groups[_SHOWN_FINDINGS:] for one in group], 3000)


def doubt(found: Doubt, tr: Translator) -> list[str]:
    readings = (_reading(number, one, tr) for number, one in enumerate(found.readings, 1))
    return markup.pages([tr.html(found.question), *readings])


def _reading(number: int, reading: Reading, tr: Translator) -> str:
    title = "\n" + bold(tr.html(concat(f"{number}. ", reading.label)))
    if not reading.variants:
        return f"{title}\n{tr.html(Msg('Read so, the list is past the limits.'))}"
    size = join((Msg("Variants: {count}.", count=reading.variants), parts(reading.parts)), " ")
    example = variant(reading.label_of_example, [shorten(one) for one in reading.example], tr)
    return "\n".join((title, tr.html(size), example))
