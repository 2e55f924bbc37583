"""The types of field for threads, keys and splines."""
