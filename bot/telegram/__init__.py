"""The transport: getting updates in without losing one, and requests out within Telegram's limits."""
