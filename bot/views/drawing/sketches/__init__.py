"""Sketches of parts, by drafting habits: section hatching, centre lines and dimension arrows."""
