import codecs
from pathlib import Path

import pytest

from bot.cli import main
from bot.settings import StartupError, load_settings

COMMENT, SETTINGS = "# Токен від BotFather\r\nBOT_TOKEN=\r\n", "BOT_TOKEN=1:abc\r\nPOSADKA_DB=Дані/база.db\r\n"
TEXT = COMMENT + SETTINGS


@pytest.fixture(autouse=True)
def _own_folder(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    for name in ("BOT_TOKEN", "POSADKA_DB"):
        monkeypatch.delenv(name, raising=False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize("text", [TEXT, SETTINGS], ids=["commented", "bare"])
def test_it_is_read_as_windows_saves_it(encoding, text):
    Path(".env").write_bytes(text.encode(encoding))
    settings = load_settings()
    assert (settings.token.get_secret_value(), settings.db) == ("1:abc", Path("Дані/база.db"))


@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF16_LE])
def test_a_line_that_powershell_adds_in_another_encoding_is_named_as_the_cause(mark):
    Path(".env").write_bytes(COMMENT.encode() + mark + "BOT_TOKEN=1:abc\r\n".encode("utf-16-le"))
    with pytest.raises(StartupError, match="save it as UTF-8"):
        load_settings()


def test_the_environment_wins(monkeypatch):
    Path(".env").write_text(SETTINGS, encoding="utf-8")
    monkeypatch.setenv("BOT_TOKEN", "2:def")
    assert load_settings().token.get_secret_value() == "2:def"


def test_notepads_hidden_ending_is_pointed_out(capsys):
    Path(".env.txt").write_text(SETTINGS, encoding="utf-8")
    Path(".env").mkdir()
    assert (main(["run"]), "Rename .env.txt" in capsys.readouterr().err) == (1, True)
