"""The types of field that tasks are declared with. Each reads, writes, asks for and changes its value."""
