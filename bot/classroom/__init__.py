"""The rules of a class, apart from Telegram: lists of variants, dealing, marking and results."""
