"""What deadlines call for, and what has been done about them: summaries, alerts of late answers, own reminders."""

from bot.clock import now
from bot.storage.assignments import OWN_DEADLINE, Assignment, Deal
from bot.storage.database import Database


async def to_sum_up(db: Database) -> list[Assignment]:
    query = """
        SELECT assignments.* FROM assignments LEFT JOIN summaries ON assignment_id = id
        WHERE state != 'draft' AND assignments.deadline < ? AND summaries.deadline IS NOT assignments.deadline
            AND NOT EXISTS (SELECT * FROM deals WHERE deals.assignment_id = assignments.id AND stage = 'sitting')
            AND (minutes IS NULL OR NOT EXISTS (
                SELECT * FROM mailings WHERE state = 'sending' AND mailings.assignment_id = assignments.id
            ))
    """
    return await db.all(Assignment, query, now())


async def note_summary(db: Database, assignment: Assignment) -> None:
    await db.execute("INSERT OR REPLACE INTO summaries VALUES (?, ?)", assignment.id, assignment.deadline)


async def newly_late(db: Database, since: int) -> list[Deal]:
    """With answers made from `since` on, after a deadline that has raised no alert yet."""
    query = f"""
        SELECT deals.* FROM deals
        JOIN assignments ON assignments.id = assignment_id
        JOIN (
            SELECT deal_id, max(made_at) AS last FROM attempts INDEXED BY attempts_by_time
            WHERE made_at >= ? GROUP BY deal_id
        ) AS recent ON recent.deal_id = deals.id
        LEFT JOIN late_alerts ON late_alerts.deal_id = deals.id
        WHERE last > {OWN_DEADLINE} AND late_alerts.deadline IS NOT {OWN_DEADLINE}
    """
    return await db.all(Deal, query, since)


async def note_late_alert(db: Database, assignment: Assignment, deal: Deal) -> None:
    await db.execute("INSERT OR REPLACE INTO late_alerts VALUES (?, ?)", deal.id, assignment.deadline_for(deal))


async def set_own_reminder(db: Database, deal: Deal, remind_at: int) -> None:
    await db.execute("INSERT OR REPLACE INTO own_reminders VALUES (?, ?)", deal.id, remind_at)


async def to_remind(db: Database) -> list[Deal]:
    query = "SELECT * FROM deals WHERE id IN (SELECT deal_id FROM own_reminders WHERE remind_at <= ?)"
    return await db.all(Deal, query, now())


async def drop_own_reminder(db: Database, deal: Deal) -> None:
    await db.execute("DELETE FROM own_reminders WHERE deal_id = ?", deal.id)
