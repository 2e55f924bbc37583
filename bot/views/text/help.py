"""/start and /help."""

from bot.i18n import Translator
from bot.views.text import markup
from bot.views.text.markup import bold, code
from calc.course import variants
from calc.model.text import Msg, Text, concat
from calc.routing.parts import MAX_TASKS
from calc.tasks import BY_NAME, SUBJECTS
from calc.tasks.kind import Subject

_COMMANDS = Msg(
    "/new – enter a task step by step\n/variant – a variant from a manual\n/report – my tasks in one report\n"
    "/train – practice\n/terms – the handbook of the course\n/settings – language and edition"
)
_IN_WORDS = Msg("Paste a task in words, or write it short")
_BELOW = Msg("What I solve, with examples:")
_FIT_WORKS = {
    "clearance": Msg("Clearance fit"),
    "interference": Msg("Interference fit"),
    "transition": Msg("Transition fit"),
}


def work_names(manual: str) -> dict[int, Text]:
    return {
        int(row["work"]): concat(f"{row['work']}. ", _FIT_WORKS.get(row["fit_type"], BY_NAME[row["kind"]].label))
        for row in variants.works(manual)
    }


def greeting(tr: Translator, bot_name: str) -> str:
    words = Msg(
        "I solve the course on limits and fits: the numbers, the working, the scheme and a report in Word or PDF.\n\n"
        "Send a photo or a PDF of the task, paste it as your book has it, write it short, such as `Ø55H7/s6`, or tap "
        "an example below. Step by step: /new. All tasks: /help"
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


def subject_list(tr: Translator, subject: Subject) -> str:
    examples = (f"{tr.html(kind.label)}: {code(tr.plain(kind.example))}" for kind in subject.kinds)
    return markup.lines([bold(tr.html(subject.label)), *examples])


def task_list(tr: Translator) -> str:
    """For a terminal, which has no buttons."""
    return "\n\n".join((*(subject_list(tr, one) for one in SUBJECTS), _ways(tr)))


def _ways(tr: Translator, opening: Msg = _IN_WORDS) -> str:
    return tr.html(
        Msg(
            "{opening}, up to {limit} a message:\n`Ø55H7/s6`, `40 +0,025`\nYour "
            "variant: `variant 12 nkhti`\nYour answers: `check Ø55H7/s6 Nmax=72`",
            opening=opening,
            limit=MAX_TASKS,
        )
    )


def bot_help(tr: Translator, bot_name: str) -> str:
    own = Msg(
        "/title – the report's title page\n/tasks, /classes – my assignments and classes\n"
        "/newclass – create a class (for teachers)\n/forget – delete my data"
    )
    ways = _ways(tr, Msg("Send a task as a photo, a file or text. You may write it short"))
    return f"{ways}\n\n{tr.html(_COMMANDS)}\n{tr.html(own)}\n{_in_a_group(tr, bot_name)}\n\n{bold(tr.html(_BELOW))}"


def group_help(tr: Translator) -> str:
    how = Msg("Here, write a task after a command with my name, `/solve Ø55H7/s6`, or in reply to my message.")
    photo = Msg("For a photo of a task, reply to it with /solve.")
    own = Msg("/bind – bind a class to this chat (for teachers)")
    calling = f"{tr.html(how)} {tr.html(photo)}"
    return f"{calling}\n\n{_ways(tr)}\n\n{tr.html(_COMMANDS)}\n{tr.html(own)}\n\n{bold(tr.html(_BELOW))}"
