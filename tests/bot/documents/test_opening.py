import io
import json
import struct
import subprocess
import sys
import zlib
from random import Random

import docx
import pytest
from PIL import Image

import calc
from bot.documents import opening
from bot.documents.model import NoModels
from bot.recognition import pictures
from tests import photos
from tests.documents import NO_MODELS, contents, pdf
from tests.list_reading import RU


def saved(image, form="PNG", **options):
    file = io.BytesIO()
    image.save(file, form, **options)
    return file.getvalue()


def png_that_claims(width, height):
    file = bytearray(saved(Image.new("RGB", (1, 1))))
    file[16:24] = struct.pack(">II", width, height)
    file[29:33] = struct.pack(">I", zlib.crc32(file[12:29]))
    return bytes(file)


def tiff(pages):
    first, *rest = (Image.new("L", (8, 8), shade) for shade in range(pages))
    return saved(first, "TIFF", save_all=True, append_images=rest)


LOCKED = (
    b"%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj 2 0 obj<</Type/Pages/Kids[]/Count 0>>endobj\n"
    b"3 0 obj<</Filter/Standard/V 1/R 2/P -4/O(" + b"o" * 32 + b")/U(" + b"u" * 32 + b")>>endobj\n"
    b"trailer<</Root 1 0 R/Encrypt 3 0 R/ID[(a)(a)]>>"
)
DOT = saved(Image.new("L", (8, 8)))
REFUSED = {
    "bytes": (lambda: [DOT + bytes(20 << 20)], "20 МБ"),
    "pixels": (lambda: [png_that_claims(6000, 5000)], "20 Мп"),
    "webp": (lambda: [saved(Image.new("L", (3000, 2700)), "WEBP", method=0)], "8 Мп"),
    "bomb": (lambda: [png_that_claims(100_000, 100_000)], "20 Мп"),
    "album": (lambda: [DOT] * 11, "до 10"),
    "tiff": (lambda: [tiff(11)], "до 10"),
    "pages": (lambda: [pdf("a #pagebreak() " * 50)], "до 50"),
    "characters": (lambda: [pdf("#set text(size: 2pt)\n" + "слово " * 4000)], "20 тысяч"),
    "mixed": (lambda: [DOT, b"40H7"], "по одному"),
    "damaged picture": (lambda: [DOT[:20]], "повреждено"),
    "damaged pdf": (lambda: [pdf("a")[:200]], "повреждён"),
    "locked": (lambda: [LOCKED], "паролем"),
    "heic": (lambda: [b"\0\0\0\x18ftypheic" + bytes(50)], "HEIC"),
    "rtf": (lambda: [rb"{\rtf1 40H7/g6}"], "RTF"),
    "doc": (lambda: [b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le")], "DOC"),
    "program": (lambda: [Random(0).randbytes(5000)], "Не могу прочитать"),
    "empty": (lambda: [DOT, b""], "пуст"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_names_its_cause(name):
    files, cause = REFUSED[name]
    with pytest.raises(calc.Refusal) as caught:
        contents(*files())
    assert cause in RU.plain(caught.value.reason)


@pytest.mark.parametrize("form", ["JPEG", "PNG", "WEBP", "GIF", "TIFF", "BMP"])
def test_a_picture_is_told_by_its_content_and_may_be_damaged_anywhere(form):
    chance = Random(0)
    file = saved(Image.frombytes("L", (40, 30), chance.randbytes(1200)), form)
    assert pictures.picture(file).size == (40, 30)
    with pytest.raises(NoModels):
        contents(file)
    for _ in range(100):
        damaged = bytearray(file[: chance.randrange(len(file) // 2, 2 * len(file))])
        damaged[chance.randrange(8, 120)] = chance.randrange(256)
        try:
            shown = pictures.picture(bytes(damaged), pictures.count_pages(bytes(damaged), 11) - 1)
        except calc.Refusal:
            continue
        assert shown.mode == "L"


def test_a_picture_is_opened_as_a_viewer_shows_it():
    exif = Image.Exif()
    exif[0x112] = 6
    assert pictures.picture(saved(Image.new("RGB", (40, 30)), "JPEG", exif=exif)).size == (30, 40)
    clear, deep = Image.new("RGBA", (2, 1)), Image.new("I;16", (2, 1), 60_000)
    clear.putpixel((0, 0), (0, 0, 0, 255))
    deep.putpixel((0, 0), 12_000)
    assert list(pictures.picture(saved(clear)).tobytes()) == [0, 255]
    assert list(pictures.picture(saved(deep)).tobytes()) == [51, 255]
    assert pictures.picture(tiff(3), 2).getpixel((0, 0)) == 2


def test_a_large_photo_is_unpacked_at_a_smaller_size():
    assert pictures.picture(saved(Image.new("L", (8160, 6120)), "JPEG")).size == (4080, 3060)


def test_a_word_file_of_pictures_is_read_as_those():
    document, file, second = docx.Document(), io.BytesIO(), saved(Image.new("L", (9, 9)))
    document.add_paragraph("Мои задачи")
    for picture in (DOT, second):
        document.add_picture(io.BytesIO(picture))
    document.save(file)
    assert [scan.pasted for scan in opening.opened(file.getvalue())] == [DOT, second]


def command(name, content, tmp_path, monkeypatch):
    monkeypatch.setenv("POSADKA_OCR_MODELS", str(NO_MODELS))
    (file := tmp_path / "file.txt").write_bytes(content)
    done = subprocess.run([sys.executable, "-m", "bot", name, file, "--json"], capture_output=True, check=False)
    return done.returncode, json.loads(done.stdout)


def test_the_commands(tmp_path, monkeypatch):
    page = photos.page({"2.11": "Найти натяги в посадке Ø55H7/s6."}, "pdf")
    item = {"label": "2.11", "text": "Найти натяги в посадке Ø55H7/s6.", "tasks": ["Ø55H7/s6"], "doubts": []}
    assert command("read", page, tmp_path, monkeypatch) == (0, {"ok": True, "items": [item]})
    status, refused = command("read", DOT, tmp_path, monkeypatch)
    assert (status, refused["ok"], refused["items"], "posadka models" in refused["error"]) == (1, False, [], True)
    status, listed = command(
        "list", photos.table([["Вариант", "Посадка"], [7, "Ø55H7/s6"]], "pdf"), tmp_path, monkeypatch
    )
    assert (status, listed["variants"]) == (0, [{"label": "7", "tasks": ["Ø55H7/s6"]}])
