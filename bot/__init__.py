"""The Telegram bot, the terminal commands and the views of a solution."""
