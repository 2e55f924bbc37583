-- The functions are those of bot/backfills.py.

-- When the answers were sent that wait for their task to be chosen.
ALTER TABLE questions ADD COLUMN sent_at INTEGER NOT NULL DEFAULT 0;

-- Formats 1 and 2 stored an update whole.
UPDATE inbox SET payload = reduced_update(payload) WHERE payload IS NOT NULL;

-- Format 1 recorded no right values, and some that later formats recorded have been corrected since.
UPDATE exercises SET (identity, answers) = (
    SELECT coalesce(identity_of(task, edition, manual), identity),
        coalesce(answers_of(task, edition, manual), nullif(answers, ''), '[]')
    FROM assignments WHERE id = assignment_id
);

-- Format 1 recorded only which values were wrong.
UPDATE attempts SET marks = iif(
    mistakes = '{}',
    json_array(json_array(answers, json('true'))),
    (SELECT json_group_array(json_array(key, json('false'))) FROM json_each(mistakes))
) WHERE marks = '[]';
