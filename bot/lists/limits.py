"""A list's stated limits, and the refusals that name them."""

from calc.model.text import Msg

MAX_ROWS = 1000
MAX_COLUMNS = 40
MAX_SHEETS = 20
MAX_UPLOAD_MB = 2
MAX_UNPACKED_MB = 20
# These bound the time and the memory of reading, whatever a file packs into its few bytes.
MAX_TAGS = 500_000
MAX_ATTRIBUTES = 150_000
MAX_CELLS = 100_000
MAX_CHARACTERS = 4_000_000
MAX_TEXT_LINES = 100_000
PARTS = "абвгдежз"
# Titles and headings come on top of the rows of tasks, and a long table repeats them on every page.
MAX_LINES = MAX_ROWS + 200

TOO_LARGE = Msg(
    "A file may be up to {limit} MB, or {unpacked} MB unpacked.", limit=MAX_UPLOAD_MB, unpacked=MAX_UNPACKED_MB
)
TOO_INTRICATE = Msg(
    "This file holds too much: empty paragraphs, cells and formatting count too. The limits are {tags} thousand "
    "tags, {attributes} thousand attributes and {characters} million characters. Copy only the list into a new file.",
    tags=MAX_TAGS // 1000,
    attributes=MAX_ATTRIBUTES // 1000,
    characters=MAX_CHARACTERS // 1_000_000,
)
TOO_MANY_ROWS = Msg("A list may have up to {rows} rows and {columns} columns.", rows=MAX_ROWS, columns=MAX_COLUMNS)
TOO_MANY_PARTS = Msg("A variant may have up to {limit} tasks.", limit=len(PARTS))
WRONG_FORMAT = Msg(
    "I cannot read this file. I read pictures, PDF, DOCX, XLSX, XLS, ODS, CSV and plain text. You can also paste its "
    "text as a message."
)
