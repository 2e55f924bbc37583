-- A follow-up that was not understood, which the next one must not pass over.
ALTER TABLE subjects ADD COLUMN unread TEXT;
