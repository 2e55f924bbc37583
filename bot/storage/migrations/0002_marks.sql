-- Only a message with a wrong value uses an attempt, in format 1's rows too.
ALTER TABLE attempts ADD COLUMN spent INTEGER NOT NULL DEFAULT 1;
UPDATE attempts SET spent = mistakes != '{}';
-- JSON: each answer as it was read, and whether it was right. Empty in format 1's rows.
ALTER TABLE attempts ADD COLUMN marks TEXT NOT NULL DEFAULT '[]';

-- What the teacher has granted to one student.
ALTER TABLE deals ADD COLUMN deadline INTEGER;
ALTER TABLE deals ADD COLUMN extra_attempts INTEGER NOT NULL DEFAULT 0;
ALTER TABLE deals ADD COLUMN late_counts INTEGER NOT NULL DEFAULT 0;
ALTER TABLE deals ADD COLUMN mark INTEGER;  -- per cent, set by hand

-- The right values, to know another task that has the same. Filled in on first use for format 1's rows.
ALTER TABLE exercises ADD COLUMN answers TEXT NOT NULL DEFAULT '';

-- Which of a variant's tasks a message was about, and the one value that it asked for.
ALTER TABLE subjects ADD COLUMN part TEXT;
ALTER TABLE subjects ADD COLUMN asking TEXT;
-- JSON: how far `person` has got in checks that nothing else records.
ALTER TABLE subjects ADD COLUMN progress TEXT;

-- One who leaves or is removed keeps their row, so that coming back resets nothing.
ALTER TABLE students ADD COLUMN left_at INTEGER;
-- The last text that did not look like a name, until the student insists on it or sends another.
ALTER TABLE students ADD COLUMN doubted_name TEXT NOT NULL DEFAULT '';
ALTER TABLE teachers ADD COLUMN language TEXT;  -- NULL for the class's
-- The bot's last message about a task when it asked, to tell which of the two a bare number answers.
ALTER TABLE prompts ADD COLUMN after_message INTEGER NOT NULL DEFAULT 0;

-- An announcement is Telegram's HTML; format 1 held plain text.
ALTER TABLE mailings RENAME COLUMN text TO html;
UPDATE mailings SET html = replace(replace(replace(html, '&', '&amp;'), '<', '&lt;'), '>', '&gt;');
ALTER TABLE mailings ADD COLUMN photo TEXT;  -- a file_id, like the next
ALTER TABLE mailings ADD COLUMN document TEXT;
ALTER TABLE mailings ADD COLUMN source_id INTEGER;  -- the sender's message that it was made from
CREATE INDEX mailings_by_source ON mailings (sender, source_id) WHERE source_id IS NOT NULL;

-- Ready messages to one person, which may outlive their class. A row is deleted once it is sent.
CREATE TABLE notices (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    person INTEGER NOT NULL,
    language TEXT NOT NULL,
    html TEXT NOT NULL,
    assignment_id INTEGER REFERENCES assignments ON DELETE CASCADE,
    student_id INTEGER REFERENCES students ON DELETE CASCADE,
    button TEXT,
    confidential INTEGER NOT NULL,
    not_before INTEGER NOT NULL DEFAULT 0,
    created_at INTEGER NOT NULL
);

-- The deadline that an assignment was last summed up for. Those over a day old need no summary.
CREATE TABLE summaries (
    assignment_id INTEGER PRIMARY KEY REFERENCES assignments ON DELETE CASCADE,
    deadline INTEGER NOT NULL
);
INSERT INTO summaries
SELECT id, deadline FROM assignments WHERE deadline < CAST(strftime('%s', 'now') AS INTEGER) - 86400;

-- The deadline that the teachers know a student to have answered after.
CREATE TABLE late_alerts (
    deal_id INTEGER PRIMARY KEY REFERENCES deals ON DELETE CASCADE,
    deadline INTEGER NOT NULL
);
CREATE INDEX attempts_by_time ON attempts (made_at);

-- For a student who has a deadline of their own.
CREATE TABLE own_reminders (
    deal_id INTEGER PRIMARY KEY REFERENCES deals ON DELETE CASCADE,
    remind_at INTEGER NOT NULL
);

-- What a check's answers were read against: the progress before them (JSON), and the value that was asked for.
ALTER TABLE questions ADD COLUMN progress TEXT NOT NULL DEFAULT '';
ALTER TABLE questions ADD COLUMN asking TEXT NOT NULL DEFAULT '';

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
