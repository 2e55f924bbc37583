-- The list that a draft was made from.
CREATE TABLE list_sources (
    assignment_id INTEGER PRIMARY KEY REFERENCES assignments ON DELETE CASCADE,
    revision INTEGER NOT NULL DEFAULT 0,  -- grows with every change, so that an older preview cannot be sent
    ready INTEGER NOT NULL DEFAULT 0,  -- whether the draft's exercises are this revision's
    choices TEXT NOT NULL DEFAULT '',  -- a digit for each doubt that the teacher has settled
    shapes TEXT NOT NULL DEFAULT '',
    title TEXT NOT NULL DEFAULT ''  -- the list's own, to tell it from one that the teacher gave
);

-- Its messages. Their content is erased when the assignment is sent.
CREATE TABLE list_pieces (
    id INTEGER PRIMARY KEY,
    assignment_id INTEGER NOT NULL REFERENCES list_sources ON DELETE CASCADE,
    message TEXT NOT NULL UNIQUE,  -- a hash, which names nobody
    fingerprint TEXT NOT NULL,  -- of the content
    text TEXT NOT NULL,
    file_id TEXT NOT NULL,
    sent_at INTEGER NOT NULL
);
CREATE INDEX list_pieces_by_assignment ON list_pieces (assignment_id);

-- Whom the list gives each variant to. A name goes with the student that it was settled on.
CREATE TABLE list_names (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    assignment_id INTEGER NOT NULL REFERENCES assignments ON DELETE CASCADE,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    student_id INTEGER REFERENCES students ON DELETE CASCADE,
    declined TEXT  -- JSON, once the teacher has said that it is none of the class: the students that it resembled
);
CREATE INDEX list_names_by_assignment ON list_names (assignment_id);
CREATE INDEX list_names_by_student ON list_names (student_id);
