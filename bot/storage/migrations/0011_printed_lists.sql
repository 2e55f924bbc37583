-- What was read from a list's photos or PDF, as JSON. The files are kept nowhere, and this is erased on sending.
ALTER TABLE list_pieces ADD COLUMN cells TEXT NOT NULL DEFAULT '';
