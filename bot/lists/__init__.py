"""A teacher's list of variants, from its bytes to solved tasks."""
