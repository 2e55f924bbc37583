"""From a statement to the tasks that it sets. Nothing here solves one."""
