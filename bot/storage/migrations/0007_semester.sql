-- `person` is NULL for a student with no Telegram. SQLite lifts a NOT NULL only by a new table.
CREATE TABLE listed (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    class_id INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
    person INTEGER,
    name TEXT NOT NULL,
    record_book TEXT NOT NULL DEFAULT '',
    language TEXT NOT NULL,
    left_at INTEGER,
    doubted_name TEXT NOT NULL DEFAULT '',
    joined_at INTEGER,  -- NULL in earlier formats' rows
    UNIQUE (class_id, person)
);
INSERT INTO listed SELECT *, NULL FROM students;
DELETE FROM sqlite_sequence WHERE name = 'listed';
UPDATE sqlite_sequence SET name = 'listed' WHERE name = 'students';
DROP TABLE students;
ALTER TABLE listed RENAME TO students;
CREATE INDEX students_by_person ON students (person);

-- The scale of a teacher's gradebook.
ALTER TABLE preferences ADD COLUMN scale TEXT;

-- A test has its duration. Its `state` is 'scheduled' from its sending until it opens.
ALTER TABLE assignments ADD COLUMN minutes INTEGER;
ALTER TABLE assignments ADD COLUMN opens_at INTEGER;
ALTER TABLE assignments ADD COLUMN needs_hand_in INTEGER NOT NULL DEFAULT 0;
-- JSON: whether a value is asked, by its kind of task and its key, where the teacher has said so.
ALTER TABLE assignments ADD COLUMN ticks TEXT NOT NULL DEFAULT '{}';
-- JSON: the other classes that it is sent to.
ALTER TABLE assignments ADD COLUMN also TEXT NOT NULL DEFAULT '[]';
-- Shared by those that have the same variants, which are then dealt once among them all.
ALTER TABLE assignments ADD COLUMN series INTEGER;
CREATE INDEX assignments_by_series ON assignments (series) WHERE series IS NOT NULL;
CREATE INDEX tests_in_hand ON assignments (state) WHERE minutes IS NOT NULL;
-- A student with a higher id joined after it was dealt.
ALTER TABLE assignments ADD COLUMN last_student INTEGER NOT NULL DEFAULT 0;
UPDATE assignments SET last_student = coalesce((SELECT max(id) FROM students), 0);

-- The keys that are asked, and those that may be, divided by spaces. Earlier formats' rows ask the usual ones.
ALTER TABLE exercises ADD COLUMN form TEXT NOT NULL DEFAULT '';
ALTER TABLE exercises ADD COLUMN askable TEXT NOT NULL DEFAULT '';

-- Variants that somebody has seen and no longer holds, after /forget or a retake. They name nobody.
CREATE TABLE seen_variants (
    assignment_id INTEGER NOT NULL REFERENCES assignments ON DELETE CASCADE,
    position INTEGER NOT NULL
);
CREATE INDEX seen_variants_by_assignment ON seen_variants (assignment_id);

-- How far a student is with a test: 'sitting' from its delivery, then 'judged'.
ALTER TABLE deals ADD COLUMN stage TEXT;
CREATE INDEX deals_being_sat ON deals (deadline) WHERE stage = 'sitting';
-- The best mark of the variants before a retake, per cent.
ALTER TABLE deals ADD COLUMN earlier_mark INTEGER;
-- What became of the last files handed in: 'new', 'accepted' or 'returned'.
ALTER TABLE deals ADD COLUMN handed TEXT;

-- The label of the variant that it answered, once a retake has replaced that.
ALTER TABLE attempts ADD COLUMN earlier_variant TEXT;
-- JSON, in a test: each answer that stands after this message, as it was read, by its key.
ALTER TABLE attempts ADD COLUMN sheet TEXT NOT NULL DEFAULT '{}';

-- A student's photo, file or note. The files stay at Telegram.
CREATE TABLE hand_ins (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    deal_id INTEGER NOT NULL REFERENCES deals ON DELETE CASCADE,
    kind TEXT NOT NULL,
    file_id TEXT NOT NULL,
    text TEXT NOT NULL,
    state TEXT NOT NULL,
    comment TEXT NOT NULL DEFAULT '',  -- the teacher's
    before_retake INTEGER NOT NULL DEFAULT 0,
    album TEXT,  -- a hash, like the next
    message TEXT NOT NULL UNIQUE,
    sent_at INTEGER NOT NULL
);
CREATE INDEX hand_ins_by_deal ON hand_ins (deal_id);
CREATE INDEX hand_ins_new ON hand_ins (id) WHERE state = 'new';

-- Whose asking for a test's variant the teachers know of: a student's id, or 0 for any other account.
CREATE TABLE test_alerts (
    deal_id INTEGER NOT NULL REFERENCES deals ON DELETE CASCADE,
    asker INTEGER NOT NULL,
    PRIMARY KEY (deal_id, asker)
) WITHOUT ROWID;
