BEGIN TRANSACTION;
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
INSERT INTO "assignments" VALUES(1,1,'',1,'gost',NULL,'order',836547472,0,'open',1797886740,1797801608,NULL,0,'34da5f9d95cff48a2576022f',1797716475);
INSERT INTO "assignments" VALUES(2,1,'',2,'gost',NULL,'order',854007989,0,'open',1799009940,1798923540,3,1,'c95997795dfd5379174c588c',1797716476);
INSERT INTO "assignments" VALUES(3,1,'',3,'gost',NULL,'order',299313016,0,'draft',NULL,NULL,NULL,0,'803a5cdcecaad00c6e3bf423',1797716477);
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
INSERT INTO "attempts" VALUES(1,1,'а','ES=30 EI=0 es=72 ei=53 Nmin=23 Nmax=72 TN=49','{}','{"asked": ["ES", "EI", "es", "ei", "Nmin", "Nmax", "TN"], "right": ["EI", "ES", "Nmax", "Nmin", "TN", "ei", "es"], "fits": {}}','e6916269c1ef58a95cab17dc',1797716475);
INSERT INTO "attempts" VALUES(2,1,'б','ES=18 EI=0 TD=18 Dmax=12,018 Dmin=12','{}','{"asked": ["ES", "EI", "TD", "Dmax", "Dmin"], "right": ["Dmax", "Dmin", "EI", "ES", "TD"], "fits": {}}','e6916269c1ef58a95cab17dc',1797716475);
INSERT INTO "attempts" VALUES(3,2,'а','ES=30 EI=0 Nmin=-23','{"Nmin": "SIGN"}','{"asked": ["ES", "EI", "es", "ei", "Nmin", "Nmax", "TN"], "right": ["EI", "ES"], "fits": {}}','1898f231db0ad107401f24e5',1797716475);
INSERT INTO "attempts" VALUES(4,2,'б','ES=18','{}','{"asked": ["ES", "EI", "TD", "Dmax", "Dmin"], "right": ["ES"], "fits": {}}','48ff565e77171c4d4f1f2b5f',1797716476);
INSERT INTO "attempts" VALUES(5,3,'а','Nmax=999','{"Nmax": ""}','{"asked": ["ES", "EI", "es", "ei", "Nmin", "Nmax", "TN"], "right": [], "fits": {}}','69cfec3d8eb29e45136aabe0',1797716476);
INSERT INTO "attempts" VALUES(6,5,'','Nmin=24','{"Nmin": ""}','{"asked": ["ES", "EI", "es", "ei", "Nmin", "Nmax", "TN"], "right": [], "fits": {}}','080e64c0ec9bf618fb6279ff',1797716476);
INSERT INTO "attempts" VALUES(7,5,'','ES=30 EI=0 es=72 ei=53 Nmin=23 Nmax=72 TN=49','{}','{"asked": ["ES", "EI", "es", "ei", "Nmin", "Nmax", "TN"], "right": ["EI", "ES", "Nmax", "Nmin", "TN", "ei", "es"], "fits": {}}','c81840153325170a6e43f961',1797716476);
INSERT INTO "attempts" VALUES(8,6,'','ES=30 EI=0','{}','{"asked": ["ES", "EI", "es", "ei", "Nmin", "Nmax", "TN"], "right": ["EI", "ES"], "fits": {}}','f0a9688b58ed508bd25aadb8',1797716476);
INSERT INTO "attempts" VALUES(9,6,'','es=72 ei=50','{"ei": ""}','{"asked": ["ES", "EI", "es", "ei", "Nmin", "Nmax", "TN"], "right": ["EI", "ES", "es"], "fits": {}}','c7f7697992c65a6eadfb0942',1797716476);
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
INSERT INTO "classes" VALUES(1,'М-21','c6868d86011f700e','585ef0a3d9de96dd','Europe/Moscow','ru',NULL,NULL,NULL,0,'c99c5e17fc4db39f7511d7d0');
CREATE TABLE deals (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    assignment_id INTEGER NOT NULL REFERENCES assignments ON DELETE CASCADE,
    student_id INTEGER NOT NULL REFERENCES students ON DELETE CASCADE,
    position INTEGER NOT NULL,
    UNIQUE (assignment_id, student_id)
);
INSERT INTO "deals" VALUES(1,1,1,0);
INSERT INTO "deals" VALUES(2,1,2,0);
INSERT INTO "deals" VALUES(3,1,3,0);
INSERT INTO "deals" VALUES(4,1,4,0);
INSERT INTO "deals" VALUES(5,2,1,0);
INSERT INTO "deals" VALUES(6,2,2,0);
INSERT INTO "deals" VALUES(7,2,3,0);
INSERT INTO "deals" VALUES(8,2,4,0);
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
INSERT INTO "exercises" VALUES(1,0,'1','а','Ø55H7/s6','fit Ø55H7/s6 D=55',7);
INSERT INTO "exercises" VALUES(1,0,'1','б','Ø12H7','field Ø12H7 D=12',5);
INSERT INTO "exercises" VALUES(2,0,'1','','Ø55H7/s6','fit Ø55H7/s6 D=55',7);
INSERT INTO "exercises" VALUES(3,0,'1','','Ø20H7','field Ø20H7 D=20',5);
INSERT INTO "exercises" VALUES(3,1,'2','','Ø30H7','field Ø30H7 D=30',5);
CREATE TABLE inbox (
    id INTEGER PRIMARY KEY,
    fingerprint TEXT NOT NULL UNIQUE,
    payload TEXT,  -- NULL once handled
    restarts INTEGER NOT NULL DEFAULT 0,
    trials INTEGER NOT NULL DEFAULT 0,
    received_at INTEGER NOT NULL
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
INSERT INTO "mailings" VALUES(1,1,'assignment',1,'',1099511627777,'ru',44,'done','assignment 1',1797716475);
INSERT INTO "mailings" VALUES(2,1,'assignment',2,'',1099511627777,'ru',78,'done','assignment 2',1797716476);
INSERT INTO "mailings" VALUES(3,1,'announcement',NULL,'Черновик: <b> & S < 0',1099511627777,'ru',NULL,'draft','ef80f00cad967e0c2d27e4a2',1797716477);
INSERT INTO "mailings" VALUES(4,1,'announcement',NULL,'Зачёт <i>в 10:00 &amp; без опозданий',1099511627777,'ru',196,'sending','c48188bc82643fff5b70b67f',1797716477);
CREATE TABLE outbox (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    mailing_id INTEGER NOT NULL REFERENCES mailings ON DELETE CASCADE,
    student_id INTEGER REFERENCES students ON DELETE CASCADE,  -- NULL for the class's group chat
    state TEXT NOT NULL DEFAULT 'waiting',
    not_before INTEGER NOT NULL DEFAULT 0
);
INSERT INTO "outbox" VALUES(1,1,1,'sent',0);
INSERT INTO "outbox" VALUES(2,1,2,'sent',0);
INSERT INTO "outbox" VALUES(3,1,3,'sent',0);
INSERT INTO "outbox" VALUES(4,1,4,'sent',0);
INSERT INTO "outbox" VALUES(5,2,1,'sent',0);
INSERT INTO "outbox" VALUES(6,2,2,'sent',0);
INSERT INTO "outbox" VALUES(7,2,3,'sent',0);
INSERT INTO "outbox" VALUES(8,2,4,'sent',0);
INSERT INTO "outbox" VALUES(9,4,1,'sent',0);
INSERT INTO "outbox" VALUES(10,4,2,'sent',0);
INSERT INTO "outbox" VALUES(11,4,3,'waiting',1797716477);
INSERT INTO "outbox" VALUES(12,4,4,'waiting',1797716477);
CREATE TABLE pictures (
    key TEXT PRIMARY KEY,
    file_id TEXT NOT NULL,
    saved_at INTEGER NOT NULL
) WITHOUT ROWID;
INSERT INTO "pictures" VALUES('7dba0b7f1fd471ed5ac33f9afb1848eb','file112',1797716476);
CREATE TABLE practice (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    chat_id INTEGER NOT NULL,
    kind TEXT NOT NULL,
    task TEXT NOT NULL,
    set_at INTEGER NOT NULL
);
INSERT INTO "practice" VALUES(1,1099511627795,'fit','Ø10D10/h9',1797716476);
CREATE TABLE practice_tries (
    practice_id INTEGER NOT NULL REFERENCES practice ON DELETE CASCADE,
    person INTEGER NOT NULL,
    progress TEXT NOT NULL,
    helped INTEGER NOT NULL,
    PRIMARY KEY (practice_id, person)
) WITHOUT ROWID;
INSERT INTO "practice_tries" VALUES(1,1099511627795,'{"asked": ["ES", "EI", "es", "ei", "Smin", "Smax", "TS"], "right": [], "fits": {}}',0);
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
INSERT INTO "questions" VALUES('Cvp5wEbQPNtW8Tp1','Ø10D10/h9','uk','gost',NULL,NULL,1099511627795,'',1,1797716476);
INSERT INTO "questions" VALUES('PGfjDSAZd2_N0Xu7','Ø10D10/h9','uk','gost',NULL,NULL,1099511627795,'ES=999',1,1797716476);
INSERT INTO "questions" VALUES('lG-iEd3Qx3CZILqI','Ø40H7/g6','ru','gost',NULL,NULL,1099511627802,'Smax=1',NULL,1797716476);
INSERT INTO "questions" VALUES('tQC5j1r9kNk8bDWW','Ø40H7/g6','ru','gost',NULL,NULL,1099511627802,'',NULL,1797716476);
CREATE TABLE scores (
    person INTEGER PRIMARY KEY,
    tried INTEGER NOT NULL,
    solved INTEGER NOT NULL
);
INSERT INTO "scores" VALUES(1099511627795,1,0);
CREATE TABLE students (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    class_id INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
    person INTEGER NOT NULL,
    name TEXT NOT NULL,
    record_book TEXT NOT NULL DEFAULT '',
    language TEXT NOT NULL,
    UNIQUE (class_id, person)
);
INSERT INTO "students" VALUES(1,1,1099511627781,'Антонова Анна','21047','ru');
INSERT INTO "students" VALUES(2,1,1099511627788,'Борисов Борис','','ru');
INSERT INTO "students" VALUES(3,1,1099511627795,'Величко Віра','21003','uk');
INSERT INTO "students" VALUES(4,1,1099511627802,'Глебов Глеб','','ru');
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
INSERT INTO "subjects" VALUES(1099511627781,51,NULL,1099511627781,NULL,NULL,NULL,NULL,1,NULL,1797716475);
INSERT INTO "subjects" VALUES(1099511627781,57,55,1099511627781,NULL,NULL,'ru',NULL,1,NULL,1797716475);
INSERT INTO "subjects" VALUES(1099511627781,91,NULL,1099511627781,NULL,NULL,NULL,NULL,5,NULL,1797716476);
INSERT INTO "subjects" VALUES(1099511627781,97,95,1099511627781,'Ø55H7/s6',NULL,'ru',NULL,5,NULL,1797716476);
INSERT INTO "subjects" VALUES(1099511627781,100,98,1099511627781,'Ø55H7/s6',NULL,'ru',NULL,5,NULL,1797716476);
INSERT INTO "subjects" VALUES(1099511627788,52,NULL,1099511627788,NULL,NULL,NULL,NULL,2,NULL,1797716475);
INSERT INTO "subjects" VALUES(1099511627788,60,58,1099511627788,'Ø55H7/s6',NULL,'ru',NULL,2,NULL,1797716475);
INSERT INTO "subjects" VALUES(1099511627788,63,61,1099511627788,'Ø12H7',NULL,'ru',NULL,2,NULL,1797716476);
INSERT INTO "subjects" VALUES(1099511627788,92,NULL,1099511627788,NULL,NULL,NULL,NULL,6,NULL,1797716476);
INSERT INTO "subjects" VALUES(1099511627788,103,101,1099511627788,'Ø55H7/s6',NULL,'ru',NULL,6,NULL,1797716476);
INSERT INTO "subjects" VALUES(1099511627788,106,104,1099511627788,'Ø55H7/s6',NULL,'ru',NULL,6,NULL,1797716476);
INSERT INTO "subjects" VALUES(1099511627795,53,NULL,1099511627795,NULL,NULL,NULL,NULL,3,NULL,1797716475);
INSERT INTO "subjects" VALUES(1099511627795,66,64,1099511627795,'Ø55H7/s6',NULL,'uk',NULL,3,NULL,1797716476);
INSERT INTO "subjects" VALUES(1099511627795,93,NULL,1099511627795,NULL,NULL,NULL,NULL,7,NULL,1797716476);
INSERT INTO "subjects" VALUES(1099511627795,122,NULL,1099511627795,'Ø10D10/h9',NULL,'uk',NULL,NULL,1,1797716476);
INSERT INTO "subjects" VALUES(1099511627795,125,123,1099511627795,'Ø10D10/h9',NULL,'uk',NULL,NULL,1,1797716476);
INSERT INTO "subjects" VALUES(1099511627802,54,NULL,1099511627802,NULL,NULL,NULL,NULL,4,NULL,1797716475);
INSERT INTO "subjects" VALUES(1099511627802,94,NULL,1099511627802,NULL,NULL,NULL,NULL,8,NULL,1797716476);
INSERT INTO "subjects" VALUES(1099511627802,113,110,1099511627802,'Ø40H7/g6',NULL,'ru',NULL,NULL,NULL,1797716476);
INSERT INTO "subjects" VALUES(1099511627802,116,114,1099511627802,'Ø40H7/g6',NULL,'ru',NULL,NULL,NULL,1797716476);
CREATE TABLE teachers (
    person INTEGER NOT NULL,
    class_id INTEGER NOT NULL REFERENCES classes ON DELETE CASCADE,
    PRIMARY KEY (person, class_id)
) WITHOUT ROWID;
INSERT INTO "teachers" VALUES(1099511627777,1);
CREATE INDEX classes_by_chat ON classes (chat_id);
CREATE INDEX students_by_person ON students (person);
CREATE INDEX assignments_by_class ON assignments (class_id);
CREATE INDEX assignments_to_remind ON assignments (remind_at) WHERE remind_at IS NOT NULL;
CREATE INDEX exercises_by_identity ON exercises (identity);
CREATE INDEX deals_by_student ON deals (student_id);
CREATE INDEX mailings_in_hand ON mailings (id) WHERE state = 'sending';
CREATE INDEX outbox_by_mailing ON outbox (mailing_id);
CREATE INDEX outbox_by_student ON outbox (student_id);
CREATE INDEX outbox_waiting ON outbox (id) WHERE state = 'waiting';
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('classes',1);
INSERT INTO "sqlite_sequence" VALUES('students',4);
INSERT INTO "sqlite_sequence" VALUES('assignments',3);
INSERT INTO "sqlite_sequence" VALUES('deals',8);
INSERT INTO "sqlite_sequence" VALUES('mailings',4);
INSERT INTO "sqlite_sequence" VALUES('outbox',12);
INSERT INTO "sqlite_sequence" VALUES('practice',1);
COMMIT;
PRAGMA user_version = 1;
