"""Bytes as text."""


def decoded(content: bytes) -> str:
    """By its byte order mark, else as UTF-8 or cp1251. Guessing by statistics fails on a list of one line.

    >>> {decoded("1;40Н7/к6".encode(encoding)) for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1251")}
    {'1;40Н7/к6'}
    """
    from bs4 import UnicodeDammit  # A tenth of a second, which `posadka solve` need not pay.

    # The last takes any bytes, so that a guesser that happens to be installed is never asked.
    return UnicodeDammit(content, user_encodings=["utf-8", "cp1251", "latin-1"]).unicode_markup or "" if content else ""
