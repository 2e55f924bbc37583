"""/start and /help."""

from bot.i18n import Translator
from bot.views.text import markup
from bot.views.text.markup import bold, code
from calc import variants
from calc.model.text import Msg, Text, concat
from calc.routing.parts import MAX_TASKS
from calc.tasks import KINDS

FIRST_EXAMPLES = KINDS[:4]
_COMMANDS = Msg(
    "/new – enter a task step by step\n/variant – a variant from a manual\n"
    "/train – practice\n/terms – the terms of the course\n/settings – language and edition"
)
_FIT_WORKS = {
    "clearance": Msg("Clearance fit"),
    "interference": Msg("Interference fit"),
    "transition": Msg("Transition fit"),
}


def work_names(manual: str) -> dict[int, Text]:
    labels = {kind.name: kind.label for kind in KINDS}
    return {
        int(row["work"]): concat(f"{row['work']}. ", _FIT_WORKS.get(row["fit_type"], labels[row["kind"]]))
        for row in variants.works(manual)
    }


def greeting(tr: Translator, bot_name: str) -> str:
    words = Msg(
        "I solve the course on limits and fits: the numbers, the working, the scheme and a report in Word or PDF.\n\n"
        "Paste a task as your book has it, write it short, such as `Ø55H7/s6`, or tap an example below. "
        "Step by step: /new. All tasks: /help"
    )
    return f"{tr.html(words)}\n\n{_in_a_group(tr, bot_name)}"


def group_greeting(tr: Translator) -> str:
    return tr.html(
        Msg(
            "I solve tasks on limits and fits and check answers. A command with my name, "
            "or a reply to my message, always reaches me:\n"
            "`/solve Ø55H7/s6`\n`/check Ø55H7/s6 Nmax=72`\n\n"
            "All tasks: /help\nFor a teacher, to bind a class: /bind"
        )
    )


def _in_a_group(tr: Translator, bot_name: str) -> str:
    return tr.html(Msg("In a group: `/solve@{name} Ø55H7/s6`, or reply to my message.", name=bot_name))


def task_list(tr: Translator) -> str:
    lines = [bold(tr.html(Msg("What I solve")))]
    lines += [f"{tr.html(kind.label)}: {code(tr.plain(kind.example))}" for kind in KINDS]
    more = Msg(
        "By numbers: `40 +0,025`, `Ø40 (+0,025 0)/(-0,009 -0,025)`\n"
        "Chain design: `chain +100 -40 -59 A0=1(+0,6 0)`\n"
        "Your variant: `variant 12 nkhti`\n"
        "Check your answers: `check Ø55H7/s6 Nmax=72 Nmin=23`\n\n"
        "You can also paste a task in words. Up to {limit} tasks a message.",
        limit=MAX_TASKS,
    )
    return markup.lines([*lines, tr.html(more)])


def bot_help(tr: Translator, bot_name: str) -> str:
    own = Msg(
        "/title – the report's title page\n/tasks, /classes – my assignments and classes\n"
        "/newclass – create a class (for teachers)\n/forget – delete my data"
    )
    return f"{task_list(tr)}\n\n{tr.html(_COMMANDS)}\n{tr.html(own)}\n\n{_in_a_group(tr, bot_name)}"


def group_help(tr: Translator) -> str:
    how = Msg("Here, write a task after a command with my name, `/solve Ø55H7/s6`, or in reply to my message.")
    own = Msg("/bind – bind a class to this chat (for teachers)")
    return f"{tr.html(how)}\n\n{task_list(tr)}\n\n{tr.html(_COMMANDS)}\n{tr.html(own)}"
