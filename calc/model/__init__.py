"""The types that every task fills and every view reads."""
