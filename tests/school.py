"""Steps that classroom tests share."""

import io
import re

from openpyxl import load_workbook
from pypdf import PdfReader

import calc
from bot.clock import now
from bot.i18n import translator
from bot.views.text import markup
from tests.loopback.stand import until
from tests.support import right_answers

FIT = "ES=30 EI=0 es=72 ei=53 Nmin=23 Nmax=72 TN=49"
"""All the answers to Ø55H7/s6."""
_COUNTED = "Учтено работ"


def link_in(call):
    return re.search(r"https://t\.me/\S+", call.text)[0]


def task_in(call):
    return markup.strip(re.search("<code>(.*?)</code>", call.html)[1])


def answers_to(call, language="ru"):
    return right_answers(calc.solve(task_in(call)), translator(language))


def sheets(call):
    return load_workbook(io.BytesIO(call.upload))


def pages(call):
    """The text of a PDF's, with no spaces."""
    return ["".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(call.upload)).pages]


def rows(sheet):
    return [list(row) for row in sheet.iter_rows(values_only=True)]


def without_totals(table):
    return [row[: table[0].index(_COUNTED)] for row in table] if _COUNTED in table[0] else table


class School:
    """A teacher with one class."""

    @classmethod
    async def open(cls, stand, title="М-21"):
        school = cls()
        school.stand, school.title, school.teacher = stand, title, stand.person()
        school.link = link_in(await school.teacher.ask(f"/newclass {title}"))
        return school

    async def enrol(self, name, language="ru"):
        student = self.stand.person(language)
        await student.open_link(self.link)
        await student.send(name)
        return student

    async def add(self, text):
        """Students with no Telegram."""
        await self.menu("Студенты", "Добавить")
        return await self.teacher.ask(text)

    async def menu(self, *labels):
        return await self.teacher.tap(await self.teacher.ask("/classes"), self.title, *labels)

    async def draft(self, text):
        await self.menu("Новое задание", "Свой список")
        return (await self.teacher.send(text))[-1]

    async def send(self, preview):
        await self.teacher.press(preview, "Разослать")
        await self.stand.mail_sent()

    async def assign(self, text, *labels):
        await self.send(await self.teacher.tap(await self.draft(text), *labels))

    async def assignment(self, *labels):
        """From the newest assignment's card."""
        listing = await self.menu("Задания")
        return await self.teacher.tap(listing, listing.labels[0], *labels)

    async def work(self, name, *labels):
        """From a student's work at the newest assignment."""
        return await self.assignment("Работы студентов", name, *labels)

    async def gradebook(self, sheet="Журнал"):
        """Without the totals."""
        return without_totals(rows(sheets(await self.menu("Журнал"))[sheet]))

    async def totals(self):
        """By the student's name: the works counted, the per cent, and the grade on a scale that has one."""
        header, *table = rows(sheets(await self.menu("Журнал"))["Журнал"])
        return {row[0]: row[header.index(_COUNTED) :] for row in table}

    async def decide(self, name, *labels):
        """Returns the work as the decision leaves it, once the student has been told."""
        work = await self.work(name, *labels)
        await self.stand.mail_sent()
        return work

    async def pass_deadline(self, ago=60):
        """Of the newest assignment, with its summary. What has been answered so far was in time."""
        ((newest,),), deadline = self.stand.sql("SELECT max(id) FROM assignments"), now() - ago
        own = "deal_id IN (SELECT id FROM deals WHERE assignment_id = ?)"
        self.stand.sql(f"UPDATE attempts SET made_at = min(made_at, ?) WHERE {own}", deadline, newest)
        self.stand.sql("UPDATE assignments SET deadline = ? WHERE id = ?", deadline, newest)
        await self.mail_due("SELECT 1 FROM summaries WHERE assignment_id = ? AND deadline = ?", newest, deadline)

    async def end_test(self, ago=10):
        """The newest one's time runs out, and its verdicts go."""
        ((newest,),), end = self.stand.sql("SELECT max(id) FROM assignments"), now() - ago
        own = "deal_id IN (SELECT id FROM deals WHERE assignment_id = ?)"
        self.stand.sql(f"UPDATE attempts SET made_at = min(made_at, ?) WHERE {own}", end - 5, newest)
        self.stand.sql("UPDATE assignments SET deadline = min(deadline, ?) WHERE id = ?", end, newest)
        self.stand.sql("UPDATE deals SET deadline = min(deadline, ?) WHERE assignment_id = ?", end, newest)
        await self.verdicts_sent()
        await self.mail_due("SELECT 1 FROM summaries WHERE assignment_id = ?", newest)

    async def verdicts_sent(self):
        sitting = "SELECT * FROM deals WHERE stage = 'sitting' AND assignment_id = (SELECT max(id) FROM assignments)"
        await self.mail_due(f"SELECT 1 WHERE NOT EXISTS ({sitting})")

    async def late_alert_sent(self, student):
        """Otherwise it might come in the middle of the teacher's next step."""
        late = "late_alerts JOIN deals ON deals.id = deal_id JOIN students ON students.id = student_id"
        await self.mail_due(f"SELECT 1 FROM {late} WHERE person = ?", student.id)

    async def mail_due(self, query, *parameters):
        """Waits for the outbox to act on the clock, which `query` shows. An introduction spares its idle seconds."""
        await (await School.open(self.stand)).enrol("Посыльный")
        await until(lambda: self.stand.sql(query, *parameters))
        await self.stand.mail_sent()
