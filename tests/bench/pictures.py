"""Reading pictures: its CPU against RapidOCR's, its memory, and what others feel of it."""

import asyncio
import io
import os
import statistics
import time
from contextlib import aclosing
from itertools import pairwise
from unittest.mock import patch

import psutil
from PIL import Image

from bot.documents import loading
from bot.documents.limits import MAX_FILE_MB, MAX_SCANS
from bot.recognition.pictures import MAX_MEGAPIXELS, MAX_PLAIN_MEGAPIXELS, MAX_WEBP_MEGAPIXELS
from bot.recognition.stock import DETECTOR, RECOGNISER
from bot.workers import Workers
from bot.workers.recogniser import MOST_HELD_MB, Recogniser
from calc import Options
from tests import photos
from tests.bench.loaded import running
from tests.bench.memory import lesson
from tests.bench.overloads import beside, peak_of, waits_under
from tests.stock import MODELS

_TASKS_A_PAGE = 10
_DEPLOYED_MB = (1 << 30) / 1e6
_LOOKS = ("photo", "screenshot", "scan", "turned", "hard", "photo")


def _task(number):
    """No two are alike, so that no cache helps."""
    fit = ("H7/f7", "[[H7/s6]]", "H8/e8", "[[H7/k6]]")[number % 4]
    return (
        f"Для соединения Ø{20 + number} {fit} определить предельные отклонения и предельные размеры отверстия и вала, "
        "наибольший и наименьший зазоры или натяги и допуск посадки. Построить схему расположения полей допусков."
    )


def _paragraph(number, look="photo"):
    return photos.paragraph(_task(300 + number), look, seed=number)


def _page(number, look="photo"):
    return photos.page([_task(number * _TASKS_A_PAGE + one) for one in range(_TASKS_A_PAGE)], look, seed=number)


def _rapidocr(settings):
    """With its own three models named, as it would otherwise go to its hub for one that it found amiss."""
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    from rapidocr import RapidOCR

    names = {"Det": DETECTOR.name, "Rec": RECOGNISER.name, "Cls": "ch_ppocr_mobile_v2.0_cls_mobile.onnx"}
    paths = {f"{part}.model_path": str(MODELS / name) for part, name in names.items()}
    return RapidOCR(params={"Global.log_level": "error", **paths, **settings})


def _cpu_seconds():
    """Of all threads, in this process and its workers."""
    return time.process_time() + sum(sum(one.cpu_times()[:2]) for one in psutil.Process().children())


async def cpu():
    with patch("requests.Session.request", side_effect=AssertionError("RapidOCR must fetch nothing")):
        rivals = _rapidocr({}), _rapidocr({"EngineConfig.onnxruntime.intra_op_num_threads": 1})
        async with aclosing(Workers(1)) as workers, aclosing(Recogniser()) as recogniser:
            await workers.start()

            async def spent(file, count):
                marks = [_cpu_seconds()]
                found = await loading.contents([file], Options(), workers, recogniser, MODELS)
                assert sum(bool(one.tasks) for one in found.items) > count / 2, found
                marks.append(_cpu_seconds())
                for rival in rivals:
                    assert rival(file).txts
                    await asyncio.sleep(0.2)  # Its threads spin on for a while.
                    marks.append(_cpu_seconds())
                return [after - before for before, after in pairwise(marks)]

            means = {}
            for name, draw, count in (("a paragraph", _paragraph, 1), ("a page", _page, _TASKS_A_PAGE)):
                _, *warm = [await spent(draw(number, look), count) for number, look in enumerate(_LOOKS)]
                means[name] = list(map(statistics.mean, zip(*warm, strict=True)))
    figures = "; ".join(
        f"{name} {own:.2f} s against RapidOCR's {stock:.2f} s, {own / stock:.2f}× (on one thread {single:.2f} s)"
        for name, (own, stock, single) in means.items()
    )
    return all(own <= 1.5 * stock for own, stock, _ in means.values()), figures


def _enlarged(megapixels, mode, form, **options):
    page, file = Image.open(io.BytesIO(_page(1, "screenshot"))).convert(mode), io.BytesIO()
    scale = (megapixels * 1e6 / page.width / page.height) ** 0.5
    page.resize((int(page.width * scale), int(page.height * scale))).save(file, form, **options)
    return file.getvalue()


async def _read(stand, *files):
    """Seconds until a new person has been shown what they hold."""
    person, started = stand.person(), time.monotonic()
    album = {"media_group_id": f"album{person.id}"} if files[1:] else {}
    for one in files:
        person.post(None, document=person.file(one, file_name="page", file_size=len(one)), **album)
    async with asyncio.timeout(600):
        # Seldom, as the worker gives way to this process too.
        while not (answers := [one for one in person.inbox if one.text]):  # noqa: ASYNC110
            await asyncio.sleep(0.2)
    assert answers[0].buttons, answers[0].text
    return answers[0].at - started


async def memory():
    worst = {
        "a transparent PNG": _enlarged(MAX_MEGAPIXELS, "RGBA", "PNG", compress_level=1),
        "a grey PNG": _enlarged(MAX_PLAIN_MEGAPIXELS, "L", "PNG", compress_level=1),
        "a progressive JPEG": _enlarged(MAX_MEGAPIXELS, "RGB", "JPEG", progressive=True, subsampling=0),
        "a WebP": _enlarged(MAX_WEBP_MEGAPIXELS, "RGB", "WEBP", method=0),
    }
    cases = {
        "a page": [_page(0)],
        "a scanned PDF": [_page(1, "scanned pdf")],
        "an album": [_page(number) for number in range(MAX_SCANS)],
        **{name: [file] for name, file in worst.items()},
    }
    queue = [[worst["a transparent PNG"].ljust(MAX_FILE_MB << 20)]] * (MOST_HELD_MB // MAX_FILE_MB)

    async def most(*senders):
        with peak_of(stand) as peaks:
            await asyncio.gather(*(_read(stand, *files) for files in senders))
        return peaks[-1]

    async with running(POSADKA_REQUESTS_PER_MINUTE="1000") as stand:
        await lesson(stand, 1)
        found = {name: await most(files) for name, files in cases.items()}
        others = asyncio.create_task(beside(stand))
        found["a page beside reports"] = await most([_page(2)])
        overloaded = await most(*queue)
        assert not others.done() and "at its cap" not in stand.log, stand.log
        others.cancel()
    figures = "; ".join(f"{name} {one:.0f} MB" for name, one in found.items())
    is_met = max(found.values()) < 900 and overloaded < _DEPLOYED_MB
    return is_met, f"{figures}; a full queue of the worst beside reports {overloaded:.0f} MB"


async def waiting():
    paragraphs, pages = list(map(_paragraph, range(4))), list(map(_page, range(10)))
    async with running(rates=True) as stand:
        cold, *warm = [await _read(stand, one) for one in paragraphs]
        usual, new = await waits_under(stand, lambda: asyncio.gather(*(_read(stand, one) for one in pages)))
    return max(usual, new) < 1, (
        f"a paragraph takes {cold:.1f} s with the worker's start, and then {statistics.median(warm):.1f} s; behind ten "
        f"pages Ø55H7/s6 waits {usual:.2f} s and a new fit {new:.2f} s at the 95th percentile"
    )
