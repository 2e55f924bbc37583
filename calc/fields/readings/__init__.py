"""The fields of repeated readings."""
