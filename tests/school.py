"""Steps that classroom tests share."""

import io
import re

from openpyxl import load_workbook

import calc
from bot.i18n import translator
from bot.views.text import markup
from tests.support import right_answers


def link_in(call):
    return re.search(r"https://t\.me/\S+", call.text)[0]


def task_in(call):
    return markup.strip(re.search("<code>(.*?)</code>", call.html)[1])


def answers_to(call, language="ru"):
    return right_answers(calc.solve(task_in(call)), translator(language))


def sheets(call):
    return load_workbook(io.BytesIO(call.upload))


def rows(sheet):
    return [list(row) for row in sheet.iter_rows(values_only=True)]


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
