"""Steps that several tasks share: a zone, a fit, and their scheme."""
