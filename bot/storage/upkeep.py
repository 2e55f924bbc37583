"""Changes that run across tables: pruning, forgetting a person, a group's new id."""

from bot.clock import DAY, now
from bot.storage import projects
from bot.storage.database import Database
from bot.storage.profiles import PROMPT_LIFE

TERM = 180 * DAY
# Telegram keeps an update for a day, so none comes again after two.
_LIVES = {
    "inbox WHERE payload IS NULL AND received_at": 2 * DAY,
    "albums WHERE seen_at": 2 * DAY,
    "hand_ins WHERE state = 'offered' AND sent_at": 2 * DAY,
    "wordings WHERE seen_at": TERM,
    "prompts WHERE asked_at": PROMPT_LIFE,
    "questions WHERE asked_at": TERM,
    "readings WHERE read_at": TERM,
    "subjects WHERE sent_at": TERM,
    "cover_messages WHERE sent_at": TERM,
    "cover_entries WHERE scope != '' AND used_at": TERM,
    "project_tasks WHERE solved_at": projects.LIFE,
    "projects WHERE used_at": projects.LIFE,
    "pictures WHERE saved_at": TERM,
    "practice WHERE set_at": TERM,
    "drills WHERE set_at": 30 * DAY,
    "assignments WHERE state = 'draft' AND created_at": 7 * DAY,
    "mailings WHERE state != 'sending' AND created_at": 30 * DAY,
}
_PERSONAL = (
    *("prompts", "questions", "subjects", "practice_tries", "scores", "students", "teachers", "notices"),
    *("cover_entries", "cover_messages", "cover_reports", "projects"),
    *("drill_answers", "recalls", "readings"),
)


async def prune(db: Database) -> None:
    """Settings, a title page's personal entries, scores, classes and marks stay until somebody deletes them."""
    for rows, life in _LIVES.items():
        await db.execute(f"DELETE FROM {rows} < ?", now() - life)


async def forget(db: Database, person: int) -> None:
    """A class that has no other teacher goes too. Call `scrub` once this is committed."""
    async with db.transaction():
        own = "FROM deals JOIN students ON students.id = student_id WHERE person = ?"
        await db.execute(f"INSERT INTO seen_variants SELECT assignment_id, position {own}", person)
        for table in _PERSONAL:
            await db.execute(f"DELETE FROM {table} WHERE person = ?", person)
        for table in ("preferences", "practice", "drills"):
            await db.execute(f"DELETE FROM {table} WHERE chat_id = ?", person)
        await db.execute("DELETE FROM classes WHERE id NOT IN (SELECT class_id FROM teachers)")
        await db.execute("DELETE FROM mailings WHERE sender = ? AND state = 'draft'", person)
        await db.execute("UPDATE mailings SET sender = NULL WHERE sender = ?", person)


async def scrub(db: Database) -> None:
    """Empties the log, which still holds the pages of deleted rows."""
    await db.checkpoint()


async def move_chat(db: Database, old: int, new: int) -> None:
    """A group became a supergroup. Its messages are numbered afresh, so their subjects stay behind."""
    async with db.transaction():
        for table in ("classes", "preferences", "practice"):
            await db.execute(f"UPDATE OR IGNORE {table} SET chat_id = ? WHERE chat_id = ?", new, old)
        await db.execute("UPDATE OR IGNORE projects SET chat_id = ? WHERE chat_id = ? AND message_id = 0", new, old)
