"""What a kind of task takes, and filling that from a statement."""
