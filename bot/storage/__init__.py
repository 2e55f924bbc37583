"""Everything that outlives the process, in one SQLite file. One module a group of tables."""
