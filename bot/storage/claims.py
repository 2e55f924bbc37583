"""The dealt tasks that open assignments have a hold on."""

from dataclasses import dataclass

from bot.storage.assignments import IS_OPEN_FOR_DEAL
from bot.storage.database import Database


@dataclass(frozen=True)
class Claim:
    deal_id: int
    part: str
    own: bool
    """It was dealt to the person, and not just to the class of their chat."""
    taught: bool
    """The person teaches its class."""
    withhold: bool
    limited: bool
    """Its attempts are, so no verdict on its values may be free."""
    late: bool
    """Its deadline has passed, so it keeps nothing back."""
    identity: str
    answers: str
    form: str


async def of(db: Database, identity: str, person: int | None, chat_id: int) -> list[Claim]:
    """What open assignments dealt to the person, or to the class of this chat: this task, and all that is withheld."""
    query = f"""
        SELECT deals.id AS deal_id, part, coalesce(students.person = ?2, FALSE) AS own,
            EXISTS (SELECT * FROM teachers WHERE teachers.person = ?2 AND class_id = students.class_id) AS taught,
            withhold, attempt_limit IS NOT NULL AS limited, NOT ({IS_OPEN_FOR_DEAL}) AS late, identity, answers, form
        FROM students
        JOIN deals ON deals.student_id = students.id
        JOIN assignments ON assignments.id = deals.assignment_id
        JOIN exercises ON exercises.assignment_id = assignments.id AND exercises.position = deals.position
        WHERE (students.person = ?2 OR students.class_id IN (SELECT id FROM classes WHERE chat_id = ?3))
            AND state = 'open' AND (identity = ?1 OR (withhold AND NOT late))
        ORDER BY own DESC, late, taught, identity = ?1 DESC, deals.id DESC
    """
    return await db.all(Claim, query, identity, person, chat_id)
