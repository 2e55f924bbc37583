"""Keys that stand for a person's message in the database, yet name nobody after /forget."""

import hashlib


def digest(text: str) -> str:
    """Attempts and lists store it, so it must not change."""
    return hashlib.blake2b(text.encode(errors="replace"), digest_size=12).hexdigest()
