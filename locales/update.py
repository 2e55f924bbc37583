"""Brings the catalogs in line with the `Msg` calls in the source. Run it as `make locales`."""

from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parent.parent


def message_ids() -> list[str]:
    found = (
        message
        for package in ("calc", "bot")
        for _, _, message, _, _ in extract_from_dir(ROOT / package, keywords={"Msg": None})
    )
    return list(dict.fromkeys(message for message in found if isinstance(message, str)))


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
