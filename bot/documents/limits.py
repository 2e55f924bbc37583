"""The stated limits of a picture or a document, and the refusals that name them."""

from calc.model.text import Msg

MAX_FILE_MB = 20
"""The most that Telegram gives a bot."""
MAX_PAGES = 50
MAX_SCANS = 10
"""Pictures, and pages that are read as pictures."""
MAX_PAGE_CHARACTERS = 20_000
MAX_PAGE_OBJECTS = 30_000
READ_AT_ONCE = 40
"""Items. A later one is read when it is chosen."""

TOO_LARGE = Msg("A picture or a PDF may be up to {limit} MB.", limit=MAX_FILE_MB)
TOO_MANY_PAGES = Msg("A PDF may have up to {limit} pages. Send only the pages with the tasks.", limit=MAX_PAGES)
TOO_MANY_SCANS = Msg(
    "I read up to {limit} pictures or scanned pages at a time. Send only those with the tasks.", limit=MAX_SCANS
)
TOO_INTRICATE = Msg(
    "A page of a PDF may have up to {characters} thousand characters and {objects} thousand objects. Send a photo of "
    "the task instead.",
    characters=MAX_PAGE_CHARACTERS // 1000,
    objects=MAX_PAGE_OBJECTS // 1000,
)
