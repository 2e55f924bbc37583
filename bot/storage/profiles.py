"""Saved choices of people and groups, and the question that the bot is waiting for a person to answer."""

from dataclasses import dataclass
from typing import Literal

from bot.clock import DAY, now
from bot.storage.database import Database
from bot.storage.sittings import RUNNING

PROMPT_LIFE = DAY
_LAST_TASK_MESSAGE = """coalesce((
    SELECT message_id FROM subjects WHERE chat_id = ?1 AND coalesce(task, deal_id, practice_id) IS NOT NULL
    ORDER BY message_id DESC LIMIT 1
), 0)"""


@dataclass(frozen=True)
class Profile:
    """A group's choices come before its member's."""

    language: str | None
    edition: str | None
    manual: str | None
    class_manual: str | None
    in_class: bool
    """Whether the chat is bound to a class, or the person has joined one: leaving frees no withheld solution."""
    tests_run: bool
    """Anybody at all is sitting one."""
    is_sitting: bool
    is_asked_value: bool
    """The bot's last message in this private chat asked for one value."""
    prompt: str | None
    prompt_target: int


async def load(db: Database, chat_id: int, person: int | None, moment: int = 0) -> Profile:
    """One query, because every update needs it. `moment` is when the update was sent."""
    query = f"""
        WITH own AS (
            SELECT id, manual, NULL AS left_at FROM classes WHERE NOT closed AND chat_id = ?1
            UNION ALL
            SELECT classes.id, manual, left_at FROM students JOIN classes ON classes.id = class_id
            WHERE NOT closed AND person = ?2
        )
        SELECT
            coalesce(chat.language, member.language) AS language,
            coalesce(chat.edition, member.edition) AS edition,
            member.manual,
            (SELECT manual FROM own WHERE manual IS NOT NULL AND left_at IS NULL ORDER BY id DESC) AS class_manual,
            EXISTS (SELECT * FROM own) AS in_class,
            EXISTS (SELECT * FROM deals WHERE stage = 'sitting') AS tests_run,
            EXISTS (
                SELECT * FROM students JOIN deals ON student_id = students.id
                CROSS JOIN assignments ON assignments.id = assignment_id
                WHERE students.person = ?2 AND {RUNNING.format(moment="?4")}
            ) AS is_sitting,
            (SELECT asking FROM subjects WHERE chat_id = ?1 AND ?1 = ?2 ORDER BY message_id DESC LIMIT 1) IS NOT NULL
                AS is_asked_value,
            prompts.name AS prompt,
            coalesce(prompts.target, 0) AS prompt_target
        FROM (SELECT 1)
        LEFT JOIN preferences AS chat ON chat.chat_id = ?1
        LEFT JOIN preferences AS member ON member.chat_id = ?2
        LEFT JOIN prompts ON prompts.person = ?1 AND prompts.asked_at > ?3
    """
    return (await db.all(Profile, query, chat_id, person, now() - PROMPT_LIFE, moment))[0]


async def choose(
    db: Database, chat_id: int, name: Literal["language", "edition", "manual", "scale"], value: str | None
) -> None:
    await db.execute(
        f"INSERT INTO preferences (chat_id, {name}) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET {name} = ?2",
        chat_id,
        value,
    )


async def open_prompt(db: Database, person: int, name: str, target: int) -> None:
    query = f"INSERT OR REPLACE INTO prompts VALUES (?1, ?2, ?3, ?4, {_LAST_TASK_MESSAGE})"
    await db.execute(query, person, name, target, now())


async def is_prompt_last(db: Database, person: int) -> bool:
    """Whether the bot has written about no task since it asked."""
    query = f"SELECT * FROM prompts WHERE person = ?1 AND after_message >= {_LAST_TASK_MESSAGE}"
    return bool(await db.execute(query, person))


async def close_prompt(db: Database, person: int) -> None:
    await db.execute("DELETE FROM prompts WHERE person = ?", person)
