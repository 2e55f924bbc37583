"""The `posadka` command. Heavy imports wait until a command needs them, so that `solve` starts fast."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bot.terminal import Terminal

_NO_TOKEN = (
    "BOT_TOKEN is not set. To get a token, open @BotFather in Telegram and send /newbot; "
    "then put BOT_TOKEN=<the token> into the environment or a .env file."
)


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdin, sys.stdout):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    _load()
    args = _parser().parse_args(arguments)
    try:
        if args.command == "solve":
            messages = (line.rstrip("\r\n") for line in sys.stdin) if args.text == ["-"] else [" ".join(args.text)]
            return _terminal(args).solve(messages, as_json=args.json, report=args.report, framed=args.frame)
        if args.command == "list":
            return _terminal(args).list_variants(args.file, args.reading, as_json=args.json)
        if args.command == "read":
            return _terminal(args).read(args.file, as_json=args.json)
        if args.command == "generate":
            return _terminal(args).generate(" ".join(args.text), args.count, args.seed, as_json=args.json)
        if args.command == "chat":
            return _terminal(args).chat()
        return _operate(args)
    except BrokenPipeError:
        return 0
    except OSError as error:
        print(f"posadka: {error}", file=sys.stderr)
        return 2


def _load() -> None:
    """What the imports make lives as long as the process, so collecting it is a tenth of the start lost."""
    gc.disable()
    import_module("bot.terminal")
    gc.freeze()
    gc.enable()


def _parser() -> argparse.ArgumentParser:
    from bot.i18n import LANGUAGES
    from calc import Edition

    parser = argparse.ArgumentParser(prog="posadka", description="Limits and fits: worked, drawn and checked.")
    commands = parser.add_subparsers(dest="command", required=True)
    solve = commands.add_parser("solve", help="print the worked answer; exit 1 on a refusal")
    solve.add_argument("text", nargs="+", metavar="TEXT", help="the task; - reads one message a line")
    solve.add_argument("--json", action="store_true", help="one line of JSON a message")
    solve.add_argument(
        "--report", type=Path, metavar="FILE", help="write a report: PDF if the name ends in .pdf, else Word"
    )
    solve.add_argument("--frame", action="store_true", help="give the report the frame and title blocks of GOST 2.104")
    chat = commands.add_parser("chat", help="the same messages at a prompt; needs no token")
    listing = commands.add_parser("list", help="read a teacher's list as the bot would; exit 1 on a refusal or a doubt")
    listing.add_argument("file", type=Path, metavar="FILE", help="XLSX, XLS, ODS, DOCX, CSV, text, PDF or a picture")
    listing.add_argument("--json", action="store_true", help="one line of JSON")
    listing.add_argument(
        "--reading", type=int, action="append", default=[], metavar="N", help="answer a doubt; repeat for the next one"
    )
    read = commands.add_parser("read", help="find the tasks in a picture or a document; exit 1 on a refusal")
    read.add_argument("file", type=Path, metavar="FILE", help="a picture, PDF, DOCX, a workbook or text")
    read.add_argument("--json", action="store_true", help="one line of JSON")
    generate = commands.add_parser("generate", help="make variants of a task or a template; exit 1 on a refusal")
    generate.add_argument("text", nargs="+", metavar="TEXT", help="a task, or a template: Ø{20..80}H7/{g6,k6,s6}")
    generate.add_argument("--count", type=int, required=True, metavar="N", help="how many variants")
    generate.add_argument("--seed", type=int, metavar="S", help="the same seed gives the same variants")
    generate.add_argument("--json", action="store_true", help="one line of JSON, as for a list")
    for command in (listing, read, generate):
        command.set_defaults(out=None)
    for command in (solve, chat, listing, read, generate):
        command.add_argument("--lang", choices=LANGUAGES, help="default: the message's own, else POSADKA_LANG, else ru")
        command.add_argument("--edition", choices=[one.value for one in Edition], default=Edition.GOST.value)
    for command in (solve, chat):
        command.add_argument("--out", type=Path, metavar="DIR", help="save the pictures here")
    run = commands.add_parser("run", help="run the Telegram bot; settings come from the environment or .env")
    run.add_argument("--or-chat", action="store_true", help="without a token, open the terminal chat")
    run.add_argument("--drop-webhook", action="store_true", help="poll, though another copy has set a webhook")
    run.add_argument("--stand-by", action="store_true", help="on meeting another copy, stay idle instead of exiting")
    run.set_defaults(lang=None, edition=Edition.GOST.value, out=None)
    backup = commands.add_parser("backup", help="copy the database, safely even while the bot runs")
    backup.add_argument(
        "target", type=Path, nargs="?", metavar="FILE", help="default: a dated file beside the database"
    )
    models = commands.add_parser("models", help="fetch the two models that read photos into POSADKA_OCR_MODELS")
    models.add_argument("--if-token", action="store_true", help="do nothing unless BOT_TOKEN is set")
    return parser


def _terminal(args: argparse.Namespace, default: str = "") -> "Terminal":
    from bot.i18n import LANGUAGES
    from bot.terminal import Terminal
    from calc import Edition, Options

    default = default or os.environ.get("POSADKA_LANG", "")
    return Terminal(Options(Edition(args.edition)), args.lang, default if default in LANGUAGES else "ru", args.out)


def _operate(args: argparse.Namespace) -> int:
    from bot.settings import StartupError, load_settings

    try:
        settings = load_settings()
        if args.command == "backup":
            from bot.storage.backup import back_up

            print(back_up(settings.db, args.target))
            return 0
        if args.command == "models":
            if settings.token.get_secret_value() or not args.if_token:
                from bot.fetching import fill_models

                fill_models(settings)
            return 0
        if not settings.token.get_secret_value():
            advice = _NO_TOKEN + (" Rename .env.txt to .env." if Path(".env.txt").exists() else "")
            if not args.or_chat:
                raise StartupError(advice)
            print(advice, "Meanwhile, here is the same calculator in the terminal.\n", sep="\n")
            return _terminal(args, settings.lang).chat()

        from bot.app import run

        run(settings, drop_webhook=args.drop_webhook, stand_by=args.stand_by)
    except StartupError as error:
        print(f"posadka: {error}", file=sys.stderr)
        return 1
    return 0
