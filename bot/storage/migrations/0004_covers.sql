-- What a person has typed for the title page of their reports. `name` is a field of `Cover`.
CREATE TABLE cover_entries (
    person INTEGER NOT NULL,
    name TEXT NOT NULL,
    text TEXT NOT NULL,
    PRIMARY KEY (person, name)
) WITHOUT ROWID;

-- The entry that a message was sent for, so that editing it or handling it twice touches no other.
CREATE TABLE cover_messages (
    person INTEGER NOT NULL,
    message_id INTEGER NOT NULL,
    name TEXT NOT NULL,
    sent_at INTEGER NOT NULL,
    PRIMARY KEY (person, message_id)
) WITHOUT ROWID;

-- The question whose report the title page's card offers. Whoever has no row has had no report in private.
CREATE TABLE cover_reports (
    person INTEGER PRIMARY KEY,
    token TEXT NOT NULL
);
