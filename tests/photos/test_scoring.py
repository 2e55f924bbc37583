import json
import re

from tests import photos
from tests.photos.__main__ import main


def test_a_folder_is_read_and_its_misses_are_shown(tmp_path, capsys):
    drawn = {"right": "Ø45 [[H7/f7]]", "wrong": "Ø48 [[H7/f7]]", "refused": "втулки"}
    rows = [dict(file=name, text="Найти зазоры для Ø45 H7/f7.", clean=["Ø45H7/f7"]) for name in drawn]
    for name, fit in drawn.items():
        (tmp_path / name).write_bytes(photos.paragraph(f"Найти зазоры для {fit}.", "pdf"))
    (tmp_path / "index.jsonl").write_text("\n".join(map(json.dumps, rows)))
    main(["-v", "--folder", str(tmp_path)])
    printed = capsys.readouterr().out
    total = next(line for line in printed.splitlines() if line.startswith("paragraph"))
    assert re.findall(r"(\d+) \(", total) == ["1", "1", "0", "1", "0"]
    assert re.findall(r"^\[(\w+)\] (\w+)", printed, re.MULTILINE) == [("wrong", "wrong"), ("refused", "refused")]
    assert "['Ø48H7/f7']" in printed
