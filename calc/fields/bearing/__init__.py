"""The fields of a rolling bearing: its number, sizes, class, seats, load and conditions."""
