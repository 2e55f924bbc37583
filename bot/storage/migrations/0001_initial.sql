-- Moments are Unix seconds. A `person` is a Telegram user id.
-- An `origin` names the message that caused a row, so that handling it twice changes nothing.

CREATE TABLE inbox (
    id INTEGER PRIMARY KEY,
    fingerprint TEXT NOT NULL UNIQUE,
    payload TEXT,  -- NULL once handled
    restarts INTEGER NOT NULL DEFAULT 0,
    trials INTEGER NOT NULL DEFAULT 0,
    received_at INTEGER NOT NULL
);

CREATE TABLE preferences (
    chat_id INTEGER PRIMARY KEY,  -- a person or a group
    language TEXT,
    edition TEXT,
    manual TEXT
);

CREATE TABLE prompts (
    person INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    target INTEGER NOT NULL,
    asked_at INTEGER NOT NULL
);

CREATE TABLE questions (
    token TEXT PRIMARY KEY,
    text TEXT NOT NULL,
    language TEXT NOT NULL,
    edition TEXT NOT NULL,
    manual TEXT,
    variant_manual TEXT,
    person INTEGER,
    answers TEXT NOT NULL,
    practice_id INTEGER,
    asked_at INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE subjects (
    chat_id INTEGER NOT NULL,
    message_id INTEGER NOT NULL,
    source_id INTEGER,  -- the message that this one answers
    person INTEGER,
    task TEXT,
    template TEXT,
    language TEXT,
    manual TEXT,
    deal_id INTEGER,
    practice_id INTEGER,
    sent_at INTEGER NOT NULL,
    PRIMARY KEY (chat_id, message_id)
) WITHOUT ROWID;

CREATE TABLE pictures (
    key TEXT PRIMARY KEY,
    file_id TEXT NOT NULL,
    saved_at INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE practice (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    chat_id INTEGER NOT NULL,
    kind TEXT NOT NULL,
    task TEXT NOT NULL,
    set_at INTEGER NOT NULL
);

CREATE TABLE practice_tries (
    practice_id INTEGER NOT NULL REFERENCES practice ON DELETE CASCADE,
    person INTEGER NOT NULL,
    progress TEXT NOT NULL,
    helped INTEGER NOT NULL,
    PRIMARY KEY (practice_id, person)
) WITHOUT ROWID;

CREATE TABLE scores (
    person INTEGER PRIMARY KEY,
    tried INTEGER NOT NULL,
    solved INTEGER NOT NULL
);

CREATE TABLE classes (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    title TEXT NOT NULL,
    student_code TEXT NOT NULL UNIQUE,
    teacher_code TEXT NOT NULL UNIQUE,
    timezone TEXT NOT NULL,
    language TEXT NOT NULL,
    manual TEXT,
    chat_id INTEGER,
    thread_id INTEGER,
    closed INTEGER NOT NULL DEFAULT 0,
    origin TEXT NOT NULL UNIQUE
);
CREATE INDEX classes_by_chat ON classes (chat_id);

CREATE TABLE teachers (
    person INTEGER NOT NULL,
    class_id INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
    PRIMARY KEY (person, class_id)
) WITHOUT ROWID;

CREATE TABLE students (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    class_id INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
    person INTEGER NOT NULL,
    name TEXT NOT NULL,
    record_book TEXT NOT NULL DEFAULT '',
    language TEXT NOT NULL,
    UNIQUE (class_id, person)
);
CREATE INDEX students_by_person ON students (person);

CREATE TABLE assignments (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    class_id INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
    title TEXT NOT NULL,  -- '' for the default, which each person reads in their own language
    number INTEGER NOT NULL,  -- of the manual's work, or of the assignment in its class
    edition TEXT NOT NULL,
    manual TEXT,
    dealing TEXT NOT NULL,
    seed INTEGER NOT NULL,
    defects INTEGER NOT NULL,
    state TEXT NOT NULL DEFAULT 'draft',
    deadline INTEGER,
    remind_at INTEGER,
    attempt_limit INTEGER,
    withhold INTEGER NOT NULL DEFAULT 0,
    origin TEXT NOT NULL UNIQUE,
    created_at INTEGER NOT NULL
);
CREATE INDEX assignments_by_class ON assignments (class_id);
CREATE INDEX assignments_to_remind ON assignments (remind_at) WHERE remind_at IS NOT NULL;

CREATE TABLE exercises (
    assignment_id INTEGER NOT NULL REFERENCES assignments ON DELETE CASCADE,
    position INTEGER NOT NULL,  -- of the variant in the assignment
    variant TEXT NOT NULL,
    part TEXT NOT NULL,
    task TEXT NOT NULL,
    identity TEXT NOT NULL,
    asked INTEGER NOT NULL,
    PRIMARY KEY (assignment_id, position, part)
) WITHOUT ROWID;
CREATE INDEX exercises_by_identity ON exercises (identity);

CREATE TABLE deals (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    assignment_id INTEGER NOT NULL REFERENCES assignments ON DELETE CASCADE,
    student_id INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    position INTEGER NOT NULL,
    UNIQUE (assignment_id, student_id)
);
CREATE INDEX deals_by_student ON deals (student_id);

CREATE TABLE attempts (
    id INTEGER PRIMARY KEY,
    deal_id INTEGER NOT NULL REFERENCES deals ON DELETE CASCADE,
    part TEXT NOT NULL,
    answers TEXT NOT NULL,
    mistakes TEXT NOT NULL,  -- JSON: the slip, or '', by the symbol
    progress TEXT NOT NULL,  -- JSON: the standing after this attempt
    origin TEXT NOT NULL,
    made_at INTEGER NOT NULL,
    UNIQUE (deal_id, part, origin)
);

CREATE TABLE mailings (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    class_id INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
    kind TEXT NOT NULL,
    assignment_id INTEGER REFERENCES assignments ON DELETE CASCADE,
    text TEXT NOT NULL,
    sender INTEGER,
    language TEXT NOT NULL,
    progress_id INTEGER,  -- the sender's message that shows the progress
    state TEXT NOT NULL,
    origin TEXT NOT NULL UNIQUE,
    created_at INTEGER NOT NULL
);
CREATE INDEX mailings_in_hand ON mailings (id) WHERE state = 'sending';

CREATE TABLE outbox (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    mailing_id INTEGER NOT NULL REFERENCES mailings ON DELETE CASCADE,
    student_id INTEGER REFERENCES students ON DELETE CASCADE,  -- NULL for the class's group chat
    state TEXT NOT NULL DEFAULT 'waiting',
    not_before INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX outbox_by_mailing ON outbox (mailing_id);
CREATE INDEX outbox_by_student ON outbox (student_id);
CREATE INDEX outbox_waiting ON outbox (id) WHERE state = 'waiting';
