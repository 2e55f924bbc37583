import codecs
from pathlib import Path

import pytest

from bot.cli import main
from bot.settings import load_settings

COMMENT, SETTINGS = "# Токен від BotFather\r\nBOT_TOKEN=\r\n", "BOT_TOKEN=1:abc\r\nPOSADKA_DB=Дані/база.db\r\n"
TEXT = COMMENT + SETTINGS


@pytest.fixture(autouse=True)
def _own_folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for name in ("BOT_TOKEN", "POSADKA_DB"):
        monkeypatch.delenv(name, raising=False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("text", [TEXT, SETTINGS], ids=["commented", "bare"])
def test_it_is_read_as_windows_saves_it(encoding, text):
    Path(".env").write_bytes(text.encode(encoding))
    settings = load_settings()
    assert (settings.token.get_secret_value(), settings.db) == ("1:abc", Path("Дані/база.db"))


@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF16_LE])
def test_powershell_may_add_a_line_in_another_encoding_and_the_environment_wins(mark, monkeypatch):
    Path(".env").write_bytes(COMMENT.encode() + mark + "BOT_TOKEN=1:abc\r\n".encode("utf-16-le"))
    assert load_settings().token.get_secret_value() == "1:abc"
    monkeypatch.setenv("BOT_TOKEN", "2:def")
    assert load_settings().token.get_secret_value() == "2:def"


def test_notepads_hidden_ending_is_pointed_out(capsys):
    Path(".env.txt").write_text(SETTINGS, encoding="utf-8")
    Path(".env").mkdir()
    assert (main(["run"]), "Rename .env.txt" in capsys.readouterr().err) == (1, True)
