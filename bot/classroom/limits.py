"""The classroom's stated limits, all well above real use."""

MAX_STUDENTS = 1000
MAX_CLASSES = 50
"""A teacher's."""
MAX_ASSIGNMENTS = 200
"""A class's."""
MAX_ROWS = 1000
MAX_COLUMNS = 40
MAX_UPLOAD_MB = 2
MAX_UNPACKED_MB = 20
MAX_NAME_LENGTH = 80
MAX_ANNOUNCEMENT_LENGTH = 3500
