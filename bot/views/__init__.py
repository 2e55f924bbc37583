"""Generic views of a `Solution`: chat text, JSON, pictures and the Word report."""
