"""Seeded questions, no two alike."""

from itertools import product
from random import Random

from calc.course.variants import all_tasks

_FITS = ("H7/g6", "H7/k6", "H7/s6", "H8/f7", "H7/n6", "H9/d9", "H11/c11", "K7/h6", "P7/h6", "F8/h7", "H8/u8", "JS7/h6")


def fits(count):
    return [f"Ø{size / 2:g}{fit}" for size, fit in Random(0).sample(list(product(range(4, 1001), _FITS)), count)]


def mixed(count):
    """Every task of the manuals, among fits."""
    questions = list(dict.fromkeys((*(task.message for task in all_tasks()), *fits(count))))[:count]
    Random(0).shuffle(questions)
    return questions


def statement(length):
    """One task, with as much of a problem book's narrative before it as fills the length."""
    task = "Подобрать посадки подшипника 309 шестого класса: радиальная нагрузка 11 кН, вращается вал."
    story = (
        "Редуктор (рис. 4.2, поз. 7) работает в две смены, и детали его узлов собирают на конвейере по ГОСТ 3325-85. "
    )
    return (story * ((length - len(task)) // len(story)) + task).ljust(length, "!")
