"""Checking a student's numbers against a solution."""
