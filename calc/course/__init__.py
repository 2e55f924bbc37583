"""What the course brings besides its tasks: the manuals' variants and misprints, practice, terms."""
