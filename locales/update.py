"""Brings the catalogs in line with the `Msg` calls in the source. Run it as `make locales`."""

import ast
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent


def message_ids() -> list[str]:
    """Read from the syntax tree: Babel's own extractor misses calls inside f-strings."""
    calls = (
        node
        for package in ("calc", "bot")
        for path in sorted((ROOT / package).rglob("*.py"))
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "Msg"
    )
    return sorted({ast.literal_eval(call.args[0]) for call in calls})


def read_catalog(language: str) -> Catalog:
    with (ROOT / "locales" / f"{language}.po").open("rb") as file:
        return read_po(file)


def main() -> None:
    template = Catalog()
    for message in message_ids():
        template.add(message)
    for path in sorted(ROOT.glob("locales/*.po")):
        catalog = read_catalog(path.stem)
        catalog.update(template, no_fuzzy_matching=True, update_creation_date=False)
        for entry in catalog:
            # «150 % of» is prose, not a printf format.
            entry.flags.clear()
        with path.open("wb") as file:
            write_po(file, catalog, width=120, no_location=True, ignore_obsolete=True)


if __name__ == "__main__":
    main()
