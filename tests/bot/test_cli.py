import io
import json
import os
import re
import subprocess
import sys

import docx
import pytest
from pypdf import PdfReader

from bot.cli import main
from tests.loopback.stand import ROOT


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for name in ("BOT_TOKEN", "POSADKA_LANG", "POSADKA_DB"):
        monkeypatch.delenv(name, raising=False)

    def run(*arguments, typed=""):
        monkeypatch.setattr(sys, "stdin", io.StringIO(typed))
        status = main(arguments)
        return status, "".join(capsys.readouterr())

    return run


def test_solve_prints_the_working(run):
    status, printed = run("solve", "Ø55H7/s6", "--lang", "uk")
    assert (status, "Отвір H7: +30 / 0 мкм" in printed, "Nmax = es − EI" in printed) == (0, True, True)


def test_a_refusal_exits_with_1(run):
    status, printed = run("solve", "--json", "Ø18H7/t6")
    answer = json.loads(printed)
    assert (status, answer["ok"], answer["suggestions"], "24" in answer["error"]) == (1, False, ["Ø18H7/u6"], True)


def test_a_dash_reads_a_message_a_line_and_writes_a_line_each(run):
    _, printed = run("solve", "--json", "--edition", "iso", "-", typed="Ø25js7\n\nпривет\nпроверь 55H7/s6 Nmax=72\n")
    answers = [json.loads(line) for line in printed.splitlines()]
    assert [one.get("kind") for one in answers] == ["field", None, None, "check"]
    assert answers[0]["values"]["upper"] == 10.5


def test_pictures_and_the_report_are_saved(run, tmp_path):
    run("solve", "Ø55H7/s6", "--out", "pictures", "--report", "report.docx")
    assert len(list((tmp_path / "pictures").glob("*.png"))) == 4
    assert len(docx.Document(tmp_path / "report.docx").inline_shapes) == 4


def test_the_names_ending_chooses_pdf_and_a_variant_gives_its_number(run, tmp_path):
    run("solve", "вариант 12 нхти работа 2", "--report", "report.PDF")
    assert "Вариант 12" in PdfReader(tmp_path / "report.PDF").pages[0].extract_text()


def test_the_chat_completes_a_task_and_checks_answers(run):
    status, printed = run("chat", typed="подшипник 206\n2 кН\npR=154\n")
    assert (status, "Ø30L0/js6" in printed, "✅ pR=154" in printed) == (0, True, True)


def test_the_chat_holds_its_task(run):
    status, printed = run("chat", typed="55H7/s6\nа если вал k6?\nспасибо\nкалибры для неё\n")
    assert (status, "Пожалуйста!" in printed, "Калибры для Ø55H7/k6" in printed) == (0, True, True)


def test_the_chat_answers_a_follow_up_in_its_writers_language(run):
    _, printed = run("chat", typed="вальниця 206 R=2кН\nа якщо навантаження 5 кН?\nа для 207\n")
    assert (printed.count("Тепер задача така"), "Теперь" in printed) == (2, False)


def test_list_shows_a_files_reading_or_its_doubt(run, tmp_path):
    (tmp_path / "list.csv").write_text("10H7;шпонка d=32 плотное\n30H7;18t6", encoding="utf-8")
    status, printed = run("list", "list.csv", "--json")
    assert (status, json.loads(printed)["ok"], len(json.loads(printed)["readings"])) == (1, False, 3)
    status, printed = run("list", "list.csv", "--json", "--reading", "1", "--lang", "uk")
    answer = json.loads(printed)
    assert (status, answer["variants"]) == (0, [{"label": "1", "tasks": ["Ø10H7", "шпонка d=32 щільне"]}])
    assert [(one["place"], one["task"]) for one in answer["faults"]] == [("Рядок 2", "18t6")]
    assert "1:\n  а) Ø10H7\n  б) Ø30H7" in run("list", "list.csv", "--reading", "3")[1]
    assert run("list", "missing.csv")[0] == 2


def test_generate_writes_what_list_reads_back(run, tmp_path):
    arguments = "generate", "подшипник 206 Fr=2кН", "--count", "12", "--seed", "5"
    (tmp_path / "made.txt").write_text(run(*arguments)[1], encoding="utf-8")
    (status, printed), listed = run(*arguments, "--json"), json.loads(run("list", "made.txt", "--json")[1])
    made = json.loads(printed)
    assert (status, len(made["variants"]), made.keys()) == (0, 12, listed.keys())
    assert made["variants"] == listed["variants"]


def test_generate_tells_of_a_shortfall_and_of_its_seed_on_stderr(capsys):
    # g6 has three steps of sizes from 20 to 80 mm.
    arguments = ["generate", "Ø{20..80}H7/g6", "--count", "30", "--json", "--lang", "ru"]
    assert main(arguments) == 0
    out, err = capsys.readouterr()
    assert (len(json.loads(out)["variants"]), "3 из 30" in err) == (3, True)
    main([*arguments, "--seed", re.search("--seed ([0-9]+)", err)[1]])
    again = capsys.readouterr()
    assert (again.out, "--seed" in again.err) == (out, False)


@pytest.mark.parametrize(("text", "count"), [("Ø{20..80H7", "3"), ("привет", "3"), ("Ø55H7/s6", "0")])
def test_generate_exits_with_1_on_a_refusal(run, text, count):
    status, printed = run("generate", text, "--count", count, "--json")
    found = json.loads(printed)
    assert (status, found["ok"], found["variants"], bool(found["error"])) == (1, False, [], True)


def test_a_seed_gives_the_same_variants_in_every_process():
    script = (
        "import calc; from calc.course import fresh; from calc.tasks import KINDS; from bot.i18n import translator\n"
        "for kind in KINDS: print(ascii(fresh.variants(translator('ru').plain(kind.example), 3, 7, calc.Options())))"
    )
    first, second = (
        subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, env=os.environ | {"PYTHONHASHSEED": one})
        for one in "12"
    )
    assert first == second != b""


def test_without_a_token(run):
    status, printed = run("run")
    assert (status, len(printed.splitlines()), "@BotFather" in printed) == (1, 1, True)
    status, printed = run("run", "--or-chat", typed="55H7/s6\n")
    assert (status, "@BotFather" in printed, "Натяг 23 … 72" in printed) == (0, True, True)


def test_solve_loads_no_heavy_library():
    script = "import sys; from bot.cli import main; main(['solve', '55H7/s6']); print(*sys.modules, file=sys.stderr)"
    loaded = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True).stderr
    assert {"calc", "aiogram", "matplotlib", "pydantic", "docx", "calc.course.fresh"} & set(loaded.split()) == {"calc"}
