"""Chat text in Telegram's HTML. The terminal prints the same text without its tags."""
