"""Damaged and random lists. `python -m tests.list_fuzzing SECONDS [SEED]` runs the check at length."""

import contextlib
import re
import sys
from pathlib import Path

import calc
from bot.lists import listing, pastes
from bot.lists.limits import PARTS
from bot.lists.reading import Doubt
from bot.views import json
from tests import fuzzing, list_files
from tests.list_files import ABOVE, LEFT, Markup, Styled, run
from tests.loopback.rules import parse_html
from tests.support import RU

_XLS = (Path(__file__).parent / "data/lists/merged.xls").read_bytes()
_HEADINGS = (
    *("Вариант", "№", "Вариант 2", "Варіант 3", "ФИО", "Задание", "Задача 1", "Примечание", "Последняя цифра шифра"),
    *("Диаметр, мм", "Посадка", "Посадка 2", "отверстия", "вала", "Подшипник", "Fr, кН", "D/D1, мм", "p, Па·10^6"),
    *("Звено", "А1", "Калибры", "Шпонки", "Продолжение таблицы", "мм", "Предпоследняя цифра", "1 – вал; 2 – корпус"),
    *("Группа", "Квалитет", "n", "D2 / D", "По последней цифре", "Посадки с зазором"),
)
_VALUES = (
    *("", "", "", "-", "1", "2", "3", "55", "206", "2,5", "H7", "s6", "H7/s6", "Ø55H7/s6", "M16-6g", "30/24", "1, 16"),
    *("0", "3н", "h", "М-21", "1,2d"),
    *(
        "12.май",
        "01.02.1975",
        "то же",
        "Иванов И.",
        "Петров",
        "1а",
        "б) 40h7",
        "1. 40H7\n2. 20g6",
        "<b>&",
        "#REF!",
        '"',
    ),
)
_TYPESET = (
    run("Ø55")
    + "<m:oMath><m:f><m:num><m:r><m:t>H7</m:t></m:r></m:num><m:den><m:r><m:t>s6</m:t></m:r></m:den></m:f></m:oMath>",
    run("40") + run("+0,025", '<w:vertAlign w:val="superscript"/>') + run("0", '<w:position w:val="-6"/>'),
    r'<w:fldSimple w:instr="EQ 55\f(H7;s6) \o(\s\up6(+0,1),\s\do4(0))"/>'
    '<w:r><w:sym w:font="Symbol" w:char="F0C6"/></w:r>',
    '<w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr></w:pPr><w:r><w:object/></w:r>',
    run("Ø") + run("1", "<w:strike/>") + run("32h7", '<w:rStyle w:val="1"/>') + run("2", "<w:vanish/>"),
    '<w:pPr><w:pStyle w:val="2"/><w:rPr><w:del/></w:rPr></w:pPr>' + run("Вариант 2", "<w:dstrike/>"),
    f"<w:r><w:pict><w:txbxContent>{list_files.blocks([[1, '40H7'], [2, '50h6']])}</w:txbxContent></w:pict></w:r>",
)
_NUMBERING = (
    '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:lvlText w:val="%1."/></w:lvl>'
    '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
)
_STYLES = (
    '<w:style w:type="character" w:styleId="1"><w:basedOn w:val="2"/><w:rPr><w:caps/></w:rPr></w:style>'
    '<w:style w:type="paragraph" w:styleId="2"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
)
_CODE_PIECES = (*'0#?.,;%@/ _*dmh[]"\\', "E+00", '"Ø"', "[Red]", "[<10]", "General")
_XML_PIECES = re.compile(rb"<[^<>]*>|[^<]+")
_ODD_NUMBERS = (b"0", b"-1", b"2", b"41", b"65536", b"1048576", b"99999999999", b"1e400", b"x", b"")


def _cell(chance, usual):
    odd = chance.choices((None, _VALUES, _HEADINGS, (LEFT, ABOVE), "message"), (30, 4, 1, 2, 1))[0]
    return usual if odd is None else fuzzing.message(chance)[:200] if odd == "message" else chance.choice(odd)


def _rows(chance):
    """Mostly a table that makes sense, with odd cells."""
    rows = []
    for _ in range(chance.choice((1, 1, 2))):
        pairs = [("Диаметр", "55"), ("Посадка", "H7/s6"), ("Задание", "M16-6g"), ("ФИО", "Петров"), ("Вариант", None)]
        columns = [pairs[-1]] * chance.randint(0, 1) + chance.choices(pairs, k=chance.randint(1, 3))
        columns += [(chance.choice(_HEADINGS), chance.choice(_VALUES)) for _ in range(chance.choice((0, 0, 1, 3)))]
        table = [[_cell(chance, name) for name, _ in columns] for _ in range(chance.choice((0, 1, 1, 1, 2)))]
        table += (
            [_cell(chance, value or str(number)) for _, value in columns] for number in range(1, chance.randint(2, 5))
        )
        rows += [[chance.choice(_HEADINGS)]] * chance.randint(0, 1)
        rows += map(list, zip(*table, strict=True)) if chance.random() < 0.3 else table
    return rows


def _printable(rows):
    return [[re.sub(r"[\x00-\x08\x0b-\x1f]", "", one) if isinstance(one, str) else one for one in row] for row in rows]


def _text(chance, rows):
    delimiter = chance.choice(";,\t| ")
    lines = (delimiter.join(one if isinstance(one, str) else "" for one in row) for row in rows)
    return chance.choice(("\n", "\r\n", "\r")).join(lines)


def _encoded(chance, rows):
    return _text(chance, rows).encode(chance.choice(("utf-8", "utf-16", "cp1251", "cp866")), "replace")


def _word(chance, rows):
    def cell(value):
        return chance.choices((value, Markup(chance.choice(_TYPESET)), rows[:2]), (45, 5, 1))[0]

    typeset = [list(map(cell, row)) for row in rows]
    cut = chance.randint(0, len(rows))
    return list_files.docx(
        typeset[:cut], Markup(chance.choice(_TYPESET)), typeset[cut:], numbering=_NUMBERING, styles=_STYLES
    )


def _styled(chance, value):
    if not isinstance(value, str) or value.startswith("="):
        return "" if isinstance(value, str) else value
    code = "".join(chance.choices(_CODE_PIECES, k=chance.randint(1, 6)))
    number = Styled(chance.choice((0, -0.025, 50.4, 4e9, 1e300)), code=code)
    odd = Styled(value, is_struck=True), Styled(value, code=code), (Styled("1", is_struck=True), "40"), number, "=A1"
    return chance.choice(odd) if chance.random() < 0.15 else value


def _workbook(chance, rows):
    build = chance.choice((list_files.xlsx, list_files.xls, list_files.ods))
    hidden = {name: chance.sample(range(8), chance.randint(0, 1)) for name in ("hidden_rows", "hidden_columns")}
    with contextlib.suppress(AttributeError):  # openpyxl cannot write merges that overlap.
        return build(*([_styled(chance, one) for one in row] for row in rows), **hidden)
    return list_files.csv(*rows)


def _damaged_xml(chance, content):
    parts = list_files.unzipped(content)
    name = chance.choice(
        [one for one in parts if re.search("sheet1|content|document|Strings|styles", one)] * 4 + list(parts)
    )
    pieces = _XML_PIECES.findall(parts[name])
    for _ in range(chance.randint(1, 3)):
        place = chance.randrange(len(pieces))
        number = chance.choice(_ODD_NUMBERS)
        renumbered = re.sub(rb"[0-9]+", lambda found, new=number: chance.choice((found[0], new)), pieces[place])
        repeated = pieces[place].replace(
            b" table:number-rows-spanned", b' table:number-columns-repeated="%s" x' % number
        )
        pieces[place] = chance.choice((renumbered, renumbered, renumbered, repeated, b"", chance.choice(pieces)))
    return list_files.zipped({**parts, name: b"".join(pieces)})


def _damaged_bytes(chance, content):
    damaged = bytearray(content)
    for _ in range(chance.choice((1, 3, 20)) if damaged else 0):
        damaged[chance.randrange(len(damaged))] = chance.choice((0, 255, chance.randrange(256)))
    return bytes(damaged[: chance.randint(0, len(damaged))] if chance.random() < 0.1 else damaged)


def case(chance):
    """A file or a paste, and the answers to its doubts."""
    writers = (_text, _encoded, _word, _workbook, lambda *_: _XLS)
    content = chance.choices(writers, (3, 2, 5, 5, 1))[0](chance, _printable(_rows(chance)))
    if isinstance(content, str):
        cut = chance.randint(0, len(content))
        if cut < len(content) and chance.random() < 0.1:
            content, _ = pastes.joined(
                [content[:cut].rjust(chance.choice((4095, 4096)), "\n"), content[cut:]], calc.Options()
            )
    elif content.startswith(b"PK") and chance.random() < 0.4:
        content = _damaged_xml(chance, content)
    elif content is _XLS or chance.random() < 0.15:
        content = _damaged_bytes(chance, content)
    return content, [chance.randrange(2) for _ in range(chance.randint(0, 3))]


def check(content, answers):
    """Any list is vetted, asked about or refused, and what is dealt can be stored and solved again."""
    found = listing.of_content(content, calc.Options(), answers)
    json.dumps(listing.document(found, RU)).encode()
    for page in listing.pages(found, RU)[isinstance(found, listing.Listing) :]:
        parse_html(page, 4096)
    if isinstance(found, Doubt):
        assert 1 < len(found.readings) < 10
    if isinstance(found, listing.Listing):
        exercises, entries = found.vetted.exercises, found.layout.entries
        assert len(found.vetted.variants) + len(found.vetted.defects) >= len(entries) > 0
        assert len({(one.position, one.part) for one in exercises}) == len(exercises)
        assert all(int(one.variant) >= 0 and one.part in PARTS for one in exercises)
        assert all(calc.solve(one.task).identity == one.identity for one in exercises)
    return True


if __name__ == "__main__":
    sys.exit(fuzzing.main(case, check))
