"""The measures that need no running bot."""

import io
import statistics
import subprocess
import sys
import time
from pathlib import Path

import matplotlib
from matplotlib.patches import PathPatch

import calc
from bot.views import drawing
from bot.views.drawing.painter import path_of
from calc.dialogue.messages import understand
from tests.bench import questions
from tests.fuzzing import REPEATABLE, forget
from tests.support import RU


def seconds(work, *arguments, clock=time.process_time):
    started = clock()
    work(*arguments)
    return clock() - started


def with_pyplot(laid_out):
    """The same shapes and labels, size and format. The layout is given to it free."""
    matplotlib.use("Agg")
    from matplotlib import pyplot

    frame = laid_out.frame
    figure, axes = pyplot.subplots(figsize=((frame.right - frame.left) / 72, (frame.bottom - frame.top) / 72), dpi=72)
    axes.set(xlim=(frame.left, frame.right), ylim=(frame.bottom, frame.top), position=(0, 0, 1, 1))
    axes.axis("off")
    for shape in laid_out.shapes:
        width, dashes = shape.pen.value
        if shape.fill:
            axes.add_patch(
                PathPatch(path_of(shape), facecolor=shape.fill.colour, hatch=shape.fill.hatch, linewidth=width)
            )
        else:
            axes.plot(
                *zip(*shape.contours[0], strict=True), color="black", linewidth=width, dashes=dashes or (None, None)
            )
    for label in laid_out.labels:
        for run in label.block.runs:
            turn = 0 if label.upright else 90
            axes.text(*label.point(run.x, run.y), run.text, fontsize=run.size, rotation=turn, rotation_mode="anchor")
    figure.savefig(io.BytesIO(), format="jpeg", pil_kwargs={"quality": 88})
    pyplot.close(figure)


def picture():
    figures = [calc.solve(text).scheme for text in questions.fits(105)]
    pairs = [(seconds(drawing.photo, one, "ru"), seconds(with_pyplot, drawing.lay_out(one, RU))) for one in figures]
    own, plain = (1000 * statistics.mean(column) for column in zip(*pairs[5:], strict=True))
    return plain / own >= 10, f"{own:.1f} ms of CPU against pyplot's {plain:.1f} ms, {plain / own:.1f}× less"


def start():
    def run(*command):
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)

    # Both sides then run from bytecode, even where Python may not write it by itself.
    run(sys.executable, "-m", "compileall", "-q", "bot", "calc")
    commands = (
        (Path(sys.executable).with_name("posadka"), "solve", "Ø55H7/s6"),
        (sys.executable, "-c", "import aiogram"),
    )
    rounds = [[seconds(run, *command, clock=time.perf_counter) for command in commands] for _ in range(6)]
    own, aiogram = (statistics.median(column) for column in zip(*rounds[1:], strict=True))
    return own / aiogram <= 0.10, f"{own:.2f} s against {aiogram:.2f} s for importing aiogram, {own / aiogram:.3f}×"


def to_read_once(text):
    forget()
    return seconds(understand, text, calc.Options())


def to_read(text):
    return min(to_read_once(text) for _ in range(5))


def parsing():
    openings = ("55H7 ", "цепь ", "подшипник ", "проверь 55H7/s6 ", "M16 ", "шлицы ")
    # The first two lengths keep within the limit on numbers; the last shows the worst that is let through.
    families = [
        [opening + piece * (length // len(piece)) for length in (120, 480, 4000)]
        for opening in openings
        for piece in REPEATABLE
    ]
    # A shared machine's speed drifts, so only times of neighbouring runs are compared.
    times = [[list(map(to_read_once, texts)) for _ in range(5)] for texts in families]
    growth = max(statistics.median(long / short for short, long, _ in rounds) for rounds in times)
    slowest = 1000 * max(min(column) for rounds in times for column in zip(*rounds, strict=True))
    return growth <= 6, f"4× the text takes at most {growth:.1f}× the time; the slowest text takes {slowest:.0f} ms"


def statement():
    short, long = (questions.statement(length) for length in (1024, 4096))
    assert calc.solve(short).values == calc.solve(long).values
    first, second = (1000 * to_read(text) for text in (short, long))
    return (
        second / first <= 5,
        f"{first:.0f} ms for 1,024 characters and {second:.0f} ms for 4,096, {second / first:.1f}×",
    )
