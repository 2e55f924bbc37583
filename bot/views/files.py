"""Names for the files that the bot sends."""

import re


def file_name(title: str, extension: str) -> str:
    """
    >>> file_name("Ø55H7/s6 · <b>", "docx")
    'Ø55H7_s6_b.docx'
    """
    stem = re.sub(r"[^\w-]+", "_", title)[:60].strip("_")
    return f"{stem or 'posadka'}.{extension}"
