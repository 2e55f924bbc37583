"""Reading the reports that the bot uploads."""

import io
from itertools import takewhile

import docx
import pypdf


def title_page(call):
    """Its words on one line. In Word it ends at the first heading."""
    file = io.BytesIO(call.upload)
    if call.file_name.endswith(".pdf"):
        assert call.upload.startswith(b"%PDF")
        return " ".join(pypdf.PdfReader(file).pages[0].extract_text().split())
    opening = takewhile(lambda one: not one.style.name.startswith("Heading"), docx.Document(file).paragraphs)
    return " ".join(word for one in opening for word in one.text.split())
