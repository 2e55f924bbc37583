-- The text that was read from a photo or a document. The file itself is kept nowhere.
CREATE TABLE readings (
    token TEXT PRIMARY KEY,
    person INTEGER,
    body TEXT NOT NULL,  -- JSON
    read_at INTEGER NOT NULL
);

ALTER TABLE subjects ADD COLUMN reading TEXT;  -- its token
