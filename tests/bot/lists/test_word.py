import pytest

from tests.list_files import ABOVE, Blocks, Markup, blocks, docx, run, word_table
from tests.list_reading import brief, dealt, read

STRIKE, HIDE, CAPS = "<w:strike/>", "<w:vanish/>", "<w:caps/>"
FITS = [["Вариант", "Посадка"], [1, "Ø32H7/k6"], [2, "Ø48H8/f7"]]
BOTH = "1: Ø32H7/k6; 2: Ø48H8/f7"
UP, DOWN = '<w:vertAlign w:val="superscript"/>', '<w:vertAlign w:val="subscript"/>'
SHAFT = "вал Ø40 (−0,009 −0,025)"


def math(tag, **parts):
    inner = "".join(f"<m:{name}><m:r><m:t>{text}</m:t></m:r></m:{name}>" for name, text in parts.items())
    return f"<m:oMath><m:{tag}>{inner}</m:{tag}></m:oMath>"


def field(*instruction, result=""):
    mark = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'.format
    code = "".join(f"<w:r><w:instrText>{one}</w:instrText></w:r>" for one in instruction)
    return mark("begin") + code + (mark("separate") + run(result) if result else "") + mark("end")


def in_a_cell(xml):
    return word_table(["№", "Задание"], ["1", Markup(xml)])


@pytest.mark.parametrize(
    ("xml", "task"),
    [
        (run("Ø55") + math("f", num="H7", den="s6"), "Ø55H7/s6"),
        (run("M16") + math("f", num="6H", den="6g"), "M16-6H/6g"),
        (run("Ø40") + math("f", num="+0,025", den="−0,009 −0,025"), "Ø40 (+0,025 0)/(−0,009 −0,025)"),
        (run("Ø55") + field(" EQ \\f(H7", ";s6) "), "Ø55H7/s6"),
        ('<w:fldSimple w:instr="eq 55\\F(H7,s6)"/>', "Ø55H7/s6"),
        (run("40") + field("EQ \\o\\al(\\s\\up6(-0,009),\\s\\do4(-0,025))"), SHAFT),
        (field("REF size", result="55") + run("H7/s6"), "Ø55H7/s6"),
        (run("Ø40") + run("−0,025", DOWN) + run("−0,", UP) + run("009", UP), SHAFT),
        (run("Ø40") + run("0", '<w:position w:val="8"/>') + run("-0,025", DOWN), "вал Ø40 (0 −0,025)"),
        (math("sSubSup", e="Ø40", sub="-0,025", sup="-0,009"), SHAFT),
        (run("Ø80J") + run("s", DOWN) + run("8/h7"), "Ø80JS8/h7"),
        ('<w:r><w:sym w:font="Symbol" w:char="F0C6"/></w:r>' + run("55H7/s6"), "Ø55H7/s6"),
        (run("Æ", '<w:rFonts w:ascii="Symbol"/>') + run("55H7/s6"), "Ø55H7/s6"),
        (f"<w:del>{run('1')}</w:del>{run('5', '<w:vanish/>')}<w:ins>{run('55')}</w:ins>{run('H7/s6')}", "Ø55H7/s6"),
    ],
)
def test_what_word_sets_in_type(xml, task):
    assert dealt(in_a_cell(xml)) == dealt(docx(Markup(xml))) == f"1: {task}"


@pytest.mark.parametrize("xml", ["<w:r><w:object/></w:r>", "<w:r><w:drawing/></w:r>"])
def test_a_picture_is_a_fault_and_not_a_shorter_task(xml):
    document = read(docx([["1", "Ø40H7"], ["2", Markup(run("Ø55H7") + xml)], ["3", Markup(xml)]]))
    assert (brief(document), ["рисунок" in one["text"] for one in document["faults"]]) == ("1: Ø40H7", [True, True])


def test_a_variant_of_a_table_and_paragraphs_is_dealt_whole_or_not_at_all():
    data = [["Подшипник", "Fr, кН"], [206, 2]]
    document = read(docx("Вариант 1", data, "Ø55H7/s6", "Вариант 2", data, Markup("<w:r><w:object/></w:r>")))
    assert (brief(document), len(document["faults"])) == ("1: подшипник 206 Fr=2кН & Ø55H7/s6", 1)


def test_a_table_goes_on_over_pages_with_automatic_numbers():
    numbering = (
        '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="11"/><w:lvlText w:val="%1."/></w:lvl>'
        '</w:abstractNum><w:num w:numId="4"><w:abstractNumId w:val="0"/></w:num>'
    )
    number, head = Markup('<w:pPr><w:numPr><w:numId w:val="4"/></w:numPr></w:pPr>'), ["№", "Подшипник", "Fr, кН"]
    pages = [head, [number, 206, 2]], [head, [number, 207, 3]], [[1, 2, 3], [number, 208, 4]]
    document = read(
        docx(pages[0], "Продолжение таблицы 1", pages[1], "Окончание табл. 1", pages[2], numbering=numbering)
    )
    assert brief(document) == "11: подшипник 206 Fr=2кН; 12: подшипник 207 Fr=3кН; 13: подшипник 208 Fr=4кН"
    assert document["faults"] + document["skipped"] == []


def style(name, properties="", kind="character", more=""):
    return f'<w:style w:type="{kind}" w:styleId="{name}">{more}<w:rPr>{properties}</w:rPr></w:style>'


def based_on(name):
    return f'<w:basedOn w:val="{name}"/>'


def in_style(name):
    return f'<w:rStyle w:val="{name}"/>'


def under(name, more=""):
    return f'<w:pPr><w:pStyle w:val="{name}"/>{more}</w:pPr>'


def ended(mark):
    return f"<w:pPr><w:rPr>{mark}</w:rPr></w:pPr>"


def with_properties(rows, table="", row=""):
    """The table, with these properties of its own and of its last row."""
    first, start, last = blocks(rows).replace("<w:tbl>", f"<w:tbl><w:tblPr>{table}</w:tblPr>").rpartition("<w:tr>")
    return Blocks(f"{first}{start}<w:trPr>{row}</w:trPr>{last}")


def told(content):
    document = read(content)
    assert document["faults"] == []
    return brief(document), "; ".join(document["skipped"])


STYLES = "".join(
    (
        style("Up", UP),
        style("Upper", more=based_on("Up")),
        style("Down", '<w:position w:val="-3pt"/>'),
        style("Caps", CAPS),
        style("StillCaps", CAPS, more=based_on("Caps")),
        style("NoCaps", '<w:caps w:val="0"/>', more=based_on("Caps")),
        style("Loop", "<w:smallCaps/>", more=based_on("Loop")),
        style("Hidden", HIDE),
        style("Gone", "<w:dstrike/>"),
        style("Loud", CAPS, "paragraph"),
        style("Louder", "", "paragraph", based_on("Loud")),
    )
)


@pytest.mark.parametrize(
    ("xml", "task"),
    [
        (run("Ø40") + run("0", in_style("Upper")) + run("-0,025", in_style("Down")), "вал Ø40 (0 −0,025)"),
        (run("Ø4") + run("0", in_style("Up") + '<w:vertAlign w:val="baseline"/>') + run("h7"), "Ø40h7"),
        (run("Ø40h7", in_style("StillCaps")), "Ø40H7"),
        (run("Ø40h7", in_style("NoCaps")), "Ø40h7"),
        (run("Ø40к7", in_style("Loop")), "Ø40K7"),
        (under("Louder") + run("Ø40h7"), "Ø40H7"),
        (under("Louder") + run("Ø40h7", in_style("Caps")), "Ø40h7"),
        (under("Louder") + run("Ø40h7", CAPS), "Ø40H7"),
        (under("Louder") + run("Ø40h7", '<w:caps w:val="false"/>'), "Ø40h7"),
        (run("1", in_style("Hidden")) + run("2", in_style("Gone")) + run("40h7"), "Ø40h7"),
        (run("Ø40h7", f"<w:rPrChange><w:rPr>{CAPS}</w:rPr></w:rPrChange>"), "Ø40h7"),
        (
            f"<w:sdt><w:sdtPr><w:rPr>{CAPS}</w:rPr></w:sdtPr><w:sdtContent>{run('Ø40h7')}</w:sdtContent></w:sdt>",
            "Ø40h7",
        ),
    ],
)
def test_properties_come_from_styles(xml, task):
    in_table = [["№", "Задание"], ["1", Markup(xml)]]
    assert dealt(docx(Markup(xml), styles=STYLES)) == dealt(docx(in_table, styles=STYLES)) == f"1: {task}"


@pytest.mark.parametrize(
    "styles",
    [
        f"<w:docDefaults><w:rPrDefault><w:rPr>{CAPS}</w:rPr></w:rPrDefault></w:docDefaults>",
        f'<w:style w:type="paragraph" w:default="1" w:styleId="a"><w:rPr>{CAPS}</w:rPr></w:style>',
    ],
)
def test_properties_come_from_the_documents_defaults(styles):
    assert dealt(docx("Ø40h7", styles=styles)) == "1: Ø40H7"


@pytest.mark.parametrize(
    ("name", "look", "tasks"),
    [
        ("Whole", "", "1: Ø40H7; 2: Ø50H7"),
        ("Last", "", "1: Ø40h7; 2: Ø50h7"),
        ("Last", '<w:tblLook w:lastRow="1"/>', "1: Ø40h7; 2: Ø50H7"),
        ("Last", '<w:tblLook w:val="0040"/>', "1: Ø40h7; 2: Ø50H7"),
    ],
)
def test_properties_come_from_a_tables_style(name, look, tasks):
    last = f'<w:tblStylePr w:type="lastRow"><w:rPr>{CAPS}</w:rPr></w:tblStylePr>'
    styles = style("Whole", CAPS, "table") + style("Last", "", "table", last)
    table = with_properties([[1, "Ø40h7"], [2, "Ø50h7"]], f'<w:tblStyle w:val="{name}"/>{look}')
    assert dealt(docx(table, styles=styles)) == tasks


def scheme(key, *levels, more=""):
    own = "".join(f'<w:lvl w:ilvl="{depth}"><w:start w:val="3"/>{one}</w:lvl>' for depth, one in enumerate(levels))
    return f'<w:abstractNum w:abstractNumId="{key}">{more}{own}</w:abstractNum>'


def listed(key, more=""):
    return f'<w:num w:numId="1"><w:abstractNumId w:val="{key}"/>{more}</w:num>'


WORDED = '<w:lvlText w:val="Вариант %1"/>'
NUMBERED = '<w:numPr><w:numId w:val="1"/></w:numPr>'
HEADING_STYLES = style("Base", "", "paragraph", f"<w:pPr>{NUMBERED}</w:pPr>") + style(
    "Var", "", "paragraph", based_on("Base")
)


@pytest.mark.parametrize(
    "numbering",
    [
        scheme(0, WORDED) + listed(0),
        scheme(0, '<w:numFmt w:val="upperRoman"/>' + WORDED) + listed(0),
        scheme(0, "", '<w:pStyle w:val="Base"/><w:lvlText w:val="Вариант %2"/>') + listed(0),
        scheme(0, more='<w:numStyleLink w:val="L"/>') + scheme(1, WORDED, more='<w:styleLink w:val="L"/>') + listed(0),
        scheme(0, "") + listed(0, f'<w:lvlOverride><w:lvl><w:start w:val="3"/>{WORDED}</w:lvl></w:lvlOverride>'),
    ],
    ids=["plain", "roman", "a deeper level", "a list style", "overridden"],
)
def test_numbers_come_from_styles(numbering):
    heading, deleted = Markup(under("Var")), Markup(under("Var", "<w:rPr><w:del/></w:rPr>"))
    unnumbered = Markup(under("Var", NUMBERED.replace("1", "0")) + run("M12-6g"))
    content = heading, "Ø32H7", unnumbered, deleted, heading, "Ø48H8"
    assert dealt(docx(*content, numbering=numbering, styles=HEADING_STYLES)) == "3: Ø32H7 & M12-6g; 4: Ø48H8"


def box(*content):
    inner = f"<w:txbxContent>{''.join(map(blocks, content))}</w:txbxContent>"
    new, old = f"<w:drawing><wps:txbx>{inner}</wps:txbx></w:drawing>", f"<w:pict><v:shape>{inner}</v:shape></w:pict>"
    both = f"<mc:Choice>{new}</mc:Choice><mc:Fallback>{old}</mc:Fallback>"
    return Markup(f"<w:r><mc:AlternateContent>{both}</mc:AlternateContent></w:r>")


@pytest.mark.parametrize(
    "content",
    [
        [Markup(run("Задание 1") + box(FITS))],
        [box("1. Ø32H7/k6", "2. Ø48H8/f7")],
        [Markup(box("Вариант 1") + run("Ø32H7/k6")), Markup(run("Вариант 2") + box("Ø48H8/f7"))],
        [[*FITS[:2], [2, box("Ø48H8/f7")]]],
        [[["Задание"], [FITS]]],
        [[["Рисунок", FITS]]],
        [[[[[FITS, ""]], ""]]],
        [Blocks(f"<w:sdt><w:sdtContent>{blocks(FITS)}</w:sdtContent></w:sdt>")],
    ],
    ids=["a table", "lines", "in order", "in a cell", "under a title", "beside a note", "twice nested", "a control"],
)
def test_boxes_and_layout_tables_are_read_once(content):
    assert dealt(docx(*content)) == BOTH


def test_nested_tables_keep_their_variants():
    first, second = ([["Подшипник", "Fr, кН"], [number, 2]] for number in (206, 207))
    across, down = [["Вариант 4", "Вариант 7"], [first, second]], [["Вариант", "Данные"], [4, first], [7, second]]
    assert dealt(docx(across)) == dealt(docx(down)) == "4: подшипник 206 Fr=2кН; 7: подшипник 207 Fr=2кН"


def test_a_box_that_floats_a_part_of_a_line_is_a_fault():
    document = read(docx("1. Ø32H7", Markup(run("2. Ø48H8") + box("/f7"))))
    assert (brief(document), len(document["faults"])) == ("1: Ø32H7", 1)


def test_a_sketchs_labels_are_no_tasks():
    sketch = f"<w:r><w:pict><v:group><w:txbxContent>{blocks('Ø90H7')}</w:txbxContent></v:group></w:pict></w:r>"
    assert dealt(docx(FITS, Markup(sketch))) == BOTH


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (with_properties([*FITS, [3, "Ø90H7"]], row="<w:del/>"), "удалённое при рецензировании"),
        (with_properties([*FITS, [3, "Ø90H7"]], row="<w:hidden/>"), "скрытое"),
        (with_properties([*FITS, [3, "Ø90H7"]], row='<w:trHeight w:val="1" w:hRule="exact"/>'), "скрытое"),
        ([*FITS, [Markup(run(one, HIDE)) for one in ("3", "Ø90H7")]], "скрытое"),
        ([*FITS, [Markup(run(one, STRIKE)) for one in ("3", "Ø90H7")]], "зачёркнутое"),
    ],
)
def test_a_row_is_left_out(table, cause):
    assert told(docx(table)) == (BOTH, f"{cause} — «3 Ø90H7» (Таблица 1, строка 4)")


@pytest.mark.parametrize("mark", ["<w:del/>", "<w:moveFrom/>", HIDE])
def test_a_paragraph_without_its_mark_runs_on(mark):
    assert dealt(docx(Markup(ended(mark) + run("Ø3")), "2H7/k6", "Ø48H8/f7")) == BOTH


def test_struck_and_deleted_paragraphs_are_left_out():
    deleted = Markup(ended("<w:del/>") + "<w:del><w:r><w:delText>Ø80H7</w:delText></w:r></w:del>")
    gone = (Markup(run(one, STRIKE)) for one in ("Вариант 9", "Ø90H7"))
    assert told(docx("Вариант 1", "Ø32H7/k6", deleted, *gone, "Вариант 2", "Ø48H8/f7")) == (
        BOTH,
        "удалённое при рецензировании — «Ø80H7» (Абзац 3); зачёркнутое — «Вариант 9» (Абзац 3), «Ø90H7» (Абзац 4)",
    )


def in_math(text, properties="", wrapper=None):
    inner = f"<w:rPr>{properties}</w:rPr><m:t>{text}</m:t>"
    return f"<m:r><m:rPr/>{f'<w:{wrapper}>{inner}</w:{wrapper}>' if wrapper else inner}</m:r>"


def fit(numerator, denominator):
    return run("Ø55") + f"<m:oMath><m:f><m:num>{numerator}</m:num><m:den>{denominator}</m:den></m:f></m:oMath>"


BREAK = "<w:r><w:br/></w:r>"
CROSSED = f"<m:borderBox><m:borderBoxPr><m:strikeH/></m:borderBoxPr><m:e>{in_math('g6')}</m:e></m:borderBox>"


@pytest.mark.parametrize("old", [in_math("g6", STRIKE), in_math("g6", HIDE), in_math("g6", wrapper="del"), CROSSED])
def test_an_equation_is_corrected(old):
    found, skipped = told(in_a_cell(fit(in_math("H7"), old + in_math("s6", wrapper="ins"))))
    assert (found, "«g6»" in skipped) == ("1: Ø55H7/s6", True)


@pytest.mark.parametrize(
    "content",
    [
        [[*FITS[:2], [2, Markup(fit(in_math("H7", STRIKE), in_math("s6")))]]],
        [[*FITS[:2], [2, Markup(run("Ø48H8/f7", STRIKE))]]],
        ["Вариант 1", "Ø32H7/k6", Markup(run("Вариант 2", STRIKE)), "Ø48H8/f7"],
        ["Вариант 1", "Ø32H7/k6", "Вариант 2", Markup(run("а) Ø48H8/f7", STRIKE)), "б) M12-6g"],
        ["1\tØ32H7/k6", Markup(run("2\tØ48H8/f7\t") + run("M12-6g", STRIKE))],
        [Markup(BREAK.join((run("Вариант 1"), run("Ø32H7/k6"), run("Вариант 2", STRIKE), run("Ø48H8/f7"))))],
    ],
    ids=["a numerator", "a cell", "a heading", "a first part", "between tabs", "between line breaks"],
)
def test_what_is_struck_with_nothing_in_its_place_is_a_fault(content):
    document = read(docx(*content))
    assert (brief(document), ["зачёркнут" in one["text"] for one in document["faults"]]) == ("1: Ø32H7/k6", [True])


def test_a_merge_that_began_in_a_deleted_row_is_not_the_row_aboves():
    table = blocks([["Вариант", "Диаметр", "Посадка"], [1, 32, "H7/k6"], [2, 90, "H8/f7"], [3, 48, ABOVE]])
    rows = table.split("<w:tr>")
    rows[3] = "<w:trPr><w:del/></w:trPr>" + rows[3]
    assert brief(read(docx(Blocks("<w:tr>".join(rows))), 1)) == "1: Ø32H7/k6"
