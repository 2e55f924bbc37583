"""The questions behind buttons and links, which hold only 64 bytes."""

import base64
import hashlib
from dataclasses import dataclass
from functools import cached_property

from bot.clock import now
from bot.storage.database import Database
from calc import Edition, Options
from calc.checking.progress import Progress


@dataclass(frozen=True)
class Question:
    text: str
    language: str
    options: Options
    person: int | None
    answers: str = ""
    """Set for a check, whose `text` is then the task alone."""
    practice_id: int | None = None
    progress: Progress | None = None
    asking: str = ""
    """What a check's answers were read against: bare numbers mean nothing without these two."""
    sent_at: int = 0
    """Of answers that wait for their task to be chosen."""

    @property
    def columns(self) -> tuple[object, ...]:
        options = self.options
        choices = options.edition.value, options.manual, options.variant_manual
        check = self.answers, self.practice_id, self.progress.dumps() if self.progress else "", self.asking
        return self.text, self.language, *choices, self.person, *check, self.sent_at

    @cached_property
    def token(self) -> str:
        """Only somebody who knows the whole question can make it, so a forged one tells nothing new."""
        digest = hashlib.blake2b(repr(self.columns).encode(), digest_size=12).digest()
        return base64.urlsafe_b64encode(digest).decode()


async def save(db: Database, question: Question) -> None:
    await db.jot(
        "INSERT OR REPLACE INTO questions (token, text, language, edition, manual, variant_manual, person, answers, "
        "practice_id, progress, asking, sent_at, asked_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        question.token,
        *question.columns,
        now(),
    )


async def count_later(db: Database, question: Question) -> int:
    """The person's later messages that waited for the same task to be chosen."""
    query = "SELECT count(*) FROM questions WHERE person = ? AND text = ? AND sent_at > ?"
    return await db.number(query, question.person, question.text, question.sent_at)


async def find(db: Database, token: str) -> Question | None:
    for row in await db.execute("SELECT * FROM questions WHERE token = ?", token):
        options = Options(Edition(row["edition"]), row["manual"], row["variant_manual"])
        check = row["answers"], row["practice_id"], Progress.loads(row["progress"]) if row["progress"] else None
        return Question(row["text"], row["language"], options, row["person"], *check, row["asking"], row["sent_at"])
    return None
