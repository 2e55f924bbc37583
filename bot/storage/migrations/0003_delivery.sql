-- What each message said when it was last handled, to tell an edit from a reaction. Both are hashes.
CREATE TABLE wordings (
    message BLOB PRIMARY KEY,
    content BLOB NOT NULL,
    seen_at INTEGER NOT NULL
) WITHOUT ROWID;

-- The message that an album, or a caption in it, is answered by. The id is a hash.
CREATE TABLE albums (
    id TEXT PRIMARY KEY,
    message_id INTEGER NOT NULL,
    seen_at INTEGER NOT NULL
) WITHOUT ROWID;

-- Has a row while the webhook at Telegram may be this installation's. One that ran before this format may have set it.
CREATE TABLE own_webhook (id INTEGER PRIMARY KEY);
INSERT INTO own_webhook SELECT 1 FROM inbox LIMIT 1;
