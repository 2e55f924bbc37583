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
