"""`posadka solve`, `list`, `read`, `generate` and `chat`: the bot's answers in a terminal."""

import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from bot.conversation import as_message
from bot.i18n import Translator, escape, translator
from bot.views import json
from bot.views.text import answers, checks, help, markup
from bot.views.text.working import working
from calc import Options, Page, Refusal, Review, Solution, Variant
from calc.dialogue.guide import SKIP, Prompt, Step
from calc.dialogue.messages import follow, understand
from calc.dialogue.turns import Topic, Turn
from calc.dialogue.wishes import Wish
from calc.model.figures import Figure
from calc.model.text import Msg, join
from calc.reading.language import detect_language, in_language
from calc.tasks import KINDS
from calc.tasks.kind import Kind

_AS_MESSAGES = ("/solve", "/check", "/variant", "/terms")


@dataclass
class Terminal:
    options: Options
    language: str | None
    """The one chosen; without it, each message's own words decide."""
    default_language: str
    pictures: Path | None = None
    _saved: int = 0

    def translator(self, text: str = "") -> Translator:
        return translator(self.language or detect_language(text) or self.default_language)

    def solve(self, messages: Iterable[str], *, as_json: bool, report: Path | None, framed: bool = False) -> int:
        """The exit status: 1 if anything was refused."""
        refused = False
        reported: list[Turn] = []
        tr = self.translator()
        for message in messages:
            tr, turns = self.translator(message), understand(message, self.options)
            if as_json:
                print(json.line([turn.outcome for turn in turns], tr), flush=True)
            else:
                self._show(turns, tr)
            self._save_pictures(turns, tr, quiet=as_json)
            refused |= any(isinstance(turn.outcome, Refusal) for turn in turns)
            reported += turns if report else []
        try:
            if report:
                _write_report(report, reported, tr, framed=framed)
        except Refusal as refusal:
            print(tr.plain(refusal.reason), file=sys.stderr)
            return 1
        return int(refused)

    def list_variants(self, path: Path, readings: Sequence[int], *, as_json: bool) -> int:
        """`readings` count from 1. The exit status: 1 if nothing can be dealt."""
        from bot.documents import commands
        from bot.lists import listing

        found = commands.listed(path, self.options, [number - 1 for number in readings])
        if as_json:
            print(json.dumps(listing.document(found, self.translator())))
        else:
            _print(listing.pages(found, self.translator()))
        return int(not listing.is_ok(found))

    def read(self, path: Path, *, as_json: bool) -> int:
        """The exit status: 1 on a refusal."""
        from bot.documents import commands

        found, tr = commands.read(path, self.options), self.translator()
        print(json.dumps(commands.document(found, tr)) if as_json else commands.text(found, tr))
        return int(isinstance(found, Refusal))

    def generate(self, text: str, count: int, seed: int | None, *, as_json: bool) -> int:
        """Stdout has the variants alone, so that it can be saved as a list. The exit status: 1 if there are none."""
        from secrets import randbelow

        from calc.course import fresh

        tr, own_seed = self.translator(text), randbelow(10**6) if seed is None else seed
        try:
            tasks = [in_language(one, tr.language) for one in fresh.variants(text, count, own_seed, self.options)]
        except Refusal as refusal:
            if as_json:
                print(json.dumps({"ok": False, "error": tr.plain(refusal.reason), "variants": [], "faults": []}))
            else:
                _print([answers.refusal(refusal, tr, "")])
            return 1
        if as_json:
            listed = [{"label": str(number), "tasks": [one]} for number, one in enumerate(tasks, 1)]
            print(json.dumps({"ok": True, "variants": listed, "faults": [], "remarks": [], "skipped": [], "shape": []}))
        else:
            print(*(f"{number}. {one}" for number, one in enumerate(tasks, 1)), sep="\n")
        if len(tasks) < count:
            lack = Msg("Variants with different answers: only {found} of {count}.", found=len(tasks), count=count)
            print(tr.plain(lack), file=sys.stderr)
        if seed is None:
            print(
                tr.plain(Msg("For the same variants again, add `--seed {seed}`.", seed=str(own_seed))), file=sys.stderr
            )
        return 0

    def chat(self) -> int:
        print(
            self.translator().plain(
                Msg(
                    "Write a task, such as Ø55H7/s6. Step by step: /new. Examples: /help. Terms: /terms. "
                    "To leave: /quit."
                )
            )
        )
        topic: Topic | None = None
        worded = ""
        while True:
            try:
                message = input("> ").strip()
            except (EOFError, KeyboardInterrupt):
                print()
                return 0
            command, _, argument = message.partition(" ")
            tr = self.translator(message)
            if command in ("/quit", "/exit"):
                return 0
            if command in ("/help", "/start"):
                _print([help.task_list(tr)])
            elif command == "/new" and not (kind := _kind_numbered(argument)):
                print(*(f"/new {number} – {tr.plain(one.label)}" for number, one in enumerate(KINDS, 1)), sep="\n")
            elif message:
                text = as_message(command[1:], argument) if command in _AS_MESSAGES else message
                if command == "/new" and kind:
                    turns = [follow(Step(kind), self.options)]
                else:
                    turns = understand(text, self.options, topic)
                # A follow-up's task is in short notation, whose words are not the writer's.
                worded = worded if turns[-1].follows and not detect_language(message) else message
                tr = self.translator(worded)
                if turns[0].wish is Wish.WHY and isinstance(turns[0].outcome, Solution):
                    self._explain(turns[0].outcome, message, tr)
                elif turns[0].wish in (None, Wish.THANKS, Wish.WHY, Wish.WORKING):
                    self._show(turns, tr)
                    self._save_pictures(turns, tr, quiet=False)
                else:
                    self._save_wished(turns[0], tr)
                topic = turns[-1].topic or topic

    def _explain(self, solution: Solution, question: str, tr: Translator) -> None:
        """With no buttons here, the steps that it rests on are named, to be asked about in turn."""
        from bot.views.text import why

        shown = why.answer(solution, question, tr.language)
        _print([*shown.pages, *filter(None, [tr.html(join((label for label, _ in shown.leads), " | "))])])
        if shown.figure and self.pictures:
            self._save_figures("step", [shown.figure], tr, self.pictures, quiet=False)

    def _save_wished(self, turn: Turn, tr: Translator) -> None:
        """«Нарисуй схему», «скинь pdf». With no `--out`, they go to a new temporary folder."""
        from tempfile import mkdtemp

        folder = self.pictures or Path(mkdtemp(prefix="posadka-"))
        if turn.wish not in (Wish.PDF, Wish.WORD):
            self._save_pictures([turn], tr, quiet=False, folder=folder)
            return
        self._saved += 1
        path = folder / f"{self._saved:02}-report.{'pdf' if turn.wish is Wish.PDF else 'docx'}"
        try:
            _write_report(path, [turn], tr)
        except Refusal as refusal:
            print(tr.plain(refusal.reason), file=sys.stderr)
        else:
            print(path)

    def _show(self, turns: Sequence[Turn], tr: Translator) -> None:
        for turn in turns:
            outcome = turn.outcome
            if isinstance(outcome, Review):
                _print([checks.marks(outcome, tr)])
                if outcome.mistakes:
                    _print([checks.right_values(outcome, tr, hidden=False)])
                continue
            if isinstance(outcome, Prompt):
                replies = [in_language(text, tr.language) for _, text in outcome.step.slot.offers] + [
                    SKIP
                ] * outcome.may_skip
                _print([markup.lines([answers.prompt(outcome, tr), escape(" | ".join(replies))])])
                continue
            if isinstance(outcome, Page):
                _print([*answers.page(outcome, tr), *answers.grid(outcome.rows, tr)])
                if outcome.links:
                    print(*(f"{one.message} – {tr.plain(one.label)}" for one in outcome.links), sep="\n", end="\n\n")
            if isinstance(outcome, Variant):
                _print([answers.variant_list(outcome, tr)])
            for one in turn.tasks:
                if isinstance(one, Refusal):
                    _print([answers.refusal(one, tr, turn.text if len(turns) > 1 else "")])
                else:
                    _print([*answers.summary(one, tr), *working(one, tr)])

    def _save_pictures(self, turns: Sequence[Turn], tr: Translator, *, quiet: bool, folder: Path | None = None) -> None:
        folder = folder or self.pictures
        if folder is None:
            return
        for turn in turns:
            if isinstance(turn.outcome, Page):
                self._save_figures(turn.outcome.kind, turn.outcome.figures, tr, folder, quiet=quiet)
            for one in (one for one in turn.tasks if isinstance(one, Solution)):
                figures = tuple(dict.fromkeys((one.scheme, *one.illustrations, *one.sketches)))
                self._save_figures(one.kind, figures, tr, folder, quiet=quiet)

    def _save_figures(self, kind: str, figures: Sequence[Figure], tr: Translator, folder: Path, *, quiet: bool) -> None:
        from bot.views.drawing import lay_out, painter

        folder.mkdir(parents=True, exist_ok=True)
        self._saved += 1
        for number, figure in enumerate(figures, 1):
            path = folder / f"{self._saved:02}-{kind}-{number}.png"
            try:
                path.write_bytes(painter.png(lay_out(figure, tr)))
            except Refusal as refusal:
                print(tr.plain(refusal.reason), file=sys.stderr)
                continue
            print(f"{tr.plain(figure.caption)}: {path}", file=sys.stderr if quiet else sys.stdout)


def _write_report(path: Path, turns: Sequence[Turn], tr: Translator, *, framed: bool = False) -> None:
    from bot.cover import Cover, tasks_of
    from bot.views.report import build_report

    tasks = [task for turn in turns for task in tasks_of(turn)]
    if not tasks:
        return
    content = build_report(tasks, tr.language, "pdf" if path.suffix.lower() == ".pdf" else "docx", Cover(framed=framed))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def _kind_numbered(number: str) -> Kind | None:
    return next((kind for place, kind in enumerate(KINDS, 1) if number.strip() in (str(place), kind.name)), None)


def _print(messages: Iterable[str]) -> None:
    for message in messages:
        print(markup.strip(message), end="\n\n")
