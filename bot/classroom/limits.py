"""The classroom's stated limits, all well above real use."""

MAX_STUDENTS = 1000
MAX_CLASSES = 50
"""A teacher's."""
MAX_ASSIGNMENTS = 200
"""A class's."""
MAX_HAND_INS = 60
"""A student's, in one assignment."""
MAX_COMMENT_LENGTH = 1000
MAX_NAME_LENGTH = 80
MAX_ANNOUNCEMENT_LENGTH = 3500
