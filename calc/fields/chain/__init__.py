"""The field of a dimension chain: its links and its closing link."""
