"""A Bot API server on loopback, the real bot process, and people who talk to it."""
