"""The Bot API methods that the bot uses, over real HTTP."""

import asyncio
import contextlib
import itertools
import json
import re
import time
from collections import defaultdict
from dataclasses import dataclass, field

from aiohttp import web

from tests.loopback.rules import Rates, Rejected, Violation, check_keyboard, check_photo, parse_html, require

TOKEN = "4242:loopback-token_NOT-a-real-one"
NAME = "posadka_test_bot"
BOT = {"id": 4242, "is_bot": True, "first_name": "posadka", "username": NAME}
_JSON_FIELDS = (
    "reply_markup",
    "reply_parameters",
    "media",
    "allowed_updates",
    "commands",
    "scope",
    "results",
    "button",
)


@dataclass
class Call:
    """A request that the server took."""

    method: str
    params: dict
    chat_id: int | None = None
    text: str = ""
    buttons: list = field(default_factory=list)
    upload: bytes | None = None
    file_name: str = ""
    message: dict | None = None
    at: float = field(default_factory=time.monotonic)

    @property
    def html(self):
        return self.params.get("text") or self.params.get("caption") or ""

    @property
    def labels(self):
        return [button["text"] for button in self.buttons]

    def button(self, label):
        found = [one for one in self.buttons if one["text"] == label] or [
            one for one in self.buttons if label in one["text"]
        ]
        assert found, f"no {label!r} among {self.labels} under {self.text!r}"
        return found[0]


@dataclass
class Fault:
    method: str
    chat_id: int | None
    times: float
    action: object
    delivered: bool = False


class BotApi:
    def __init__(self, *, rates=False):
        self.rates = Rates() if rates else None
        self.calls, self.violations, self.floods = [], [], []
        self.updates, self.messages, self.files = [], {}, {}
        self.chats, self.admins, self.moved = {}, defaultdict(set), {}
        self.blocked, self.no_photos, self.no_files, self.muted = set(), set(), set(), set()
        self.hidden_members, self.wrote_last = set(), set()
        self.kicked, self.closed_topics, self.deleted_topics = set(), set(), set()
        """A topic is its chat's id and its own, which is None for «General»."""
        self.actions, self.descriptions = [], {}
        self.round_trip = 0
        self.local_folder = None
        """Set for a local Bot API server, which gives a path on its disk and serves no file."""
        self.allowed_updates, self.webhook, self.listening = None, None, asyncio.Event()
        self.offset = None
        self.ids = itertools.count(1)
        self._faults, self._poll, self._queries = [], None, {}

    async def start(self, port=0, tls=None):
        app = web.Application(client_max_size=50 << 20)
        app.add_routes(
            [web.post("/bot{token}/{method}", self._handle), web.get("/file/bot{token}/{path}", self._download)]
        )
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.1, handler_cancellation=True)
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", port, ssl_context=tls).start()
        self.port = self._runner.addresses[0][1]
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.port}"

    async def stop(self):
        await self._runner.cleanup()

    def push(self, update):
        """Queues an update, under the next id unless it has its own."""
        update = {"update_id": next(self.ids), **update}
        if query := update.get("callback_query"):
            self._queries[query["id"]] = query["message"]["chat"]["id"]
        if query := update.get("inline_query"):
            self._queries[query["id"]] = query["from"]["id"]
        if message := update.get("message"):
            self._note(message)
        self.updates.append(update)
        if self._poll and not self._poll.done():
            self._poll.set_result(None)
        return update

    def _note(self, message):
        with contextlib.suppress(TypeError, KeyError):  # Tests send shapeless ones too.
            self.messages[message["chat"]["id"], message["message_id"]] = message

    def expire_queries(self):
        self._queries.clear()

    def fail(self, method, error, *, chat_id=None, times=1, delivered=False):
        """With `delivered`, the request takes effect and is answered with the error all the same."""
        self._faults.append(Fault(method, chat_id, times, error, delivered))

    def hang(self, method, *, chat_id=None):
        """Leaves the next such request unanswered. Returns two events: it has come, and it may go on."""
        events = asyncio.Event(), asyncio.Event()
        self._faults.append(Fault(method, chat_id, 1, events))
        return events

    def to(self, chat_id, since=0):
        return [call for call in self.calls[since:] if call.chat_id == chat_id]

    async def _handle(self, request):
        if not self.round_trip:
            return await self._respond(request)
        await asyncio.sleep(self.round_trip / 2)
        response = await self._respond(request)
        await asyncio.sleep(self.round_trip / 2)
        return response

    async def _respond(self, request):
        method, params = request.match_info["method"], dict(await request.post())
        params |= {name: json.loads(params[name]) for name in _JSON_FIELDS if name in params}
        call = Call(method, params, int(params["chat_id"]) if "chat_id" in params else None)
        try:
            if request.match_info["token"] != TOKEN:
                raise Rejected(401, "Unauthorized")
            await self._meet_faults(call)
            if method == "getUpdates":
                return web.json_response({"ok": True, "result": await self._get_updates(params)})
            if call.chat_id and method.startswith(("send", "edit", "delete")):
                self._admit(call)
            require(hasattr(self, f"on_{method}"), f"the server has no {method}")
            result = getattr(self, f"on_{method}")(call)
            (self.actions if method == "sendChatAction" else self.calls).append(call)
            await self._meet_faults(call, delivered=True)
        except Rejected as error:
            if isinstance(error, Violation):
                self.violations.append(f"{method}: {error.description}")
            body = {
                "ok": False,
                "error_code": error.code,
                "description": error.description,
                "parameters": error.parameters,
            }
            return web.json_response(body, status=error.code)
        return web.json_response({"ok": True, "result": result})

    async def _download(self, request):
        try:
            await self._meet_faults(Call("download", {}))
        except Rejected as error:
            return web.Response(status=error.code)
        if self.local_folder:
            raise web.HTTPNotFound
        return web.Response(body=self.files[request.match_info["path"]])

    async def _meet_faults(self, call, *, delivered=False):
        for fault in (one for one in self._faults if one.delivered == delivered):
            if fault.times and fault.method == call.method and fault.chat_id in (None, call.chat_id):
                fault.times -= 1
                if isinstance(fault.action, Rejected):
                    raise fault.action
                arrived, released = fault.action
                arrived.set()
                await released.wait()

    def _admit(self, call):
        if call.chat_id in self.moved:
            description = "Bad Request: group chat was upgraded to a supergroup chat"
            raise Rejected(400, description, migrate_to_chat_id=self.moved[call.chat_id])
        if call.chat_id in self.kicked:
            raise Rejected(403, "Forbidden: bot was kicked from the group chat")
        if call.chat_id in self.blocked or call.chat_id not in self.chats:
            raise Rejected(403, "Forbidden: bot was blocked by the user")
        if call.chat_id in self.no_photos and call.method in ("sendPhoto", "sendMediaGroup"):
            raise Rejected(400, "Bad Request: not enough rights to send photos to the chat")
        if call.chat_id in self.no_files and call.method == "sendDocument":
            raise Rejected(400, "Bad Request: not enough rights to send documents to the chat")
        if call.chat_id in self.muted and call.method.startswith("send"):
            raise Rejected(400, "Bad Request: not enough rights to send text messages to the chat")
        if call.method.startswith("send"):
            self._admit_to_topic(call)
        try:
            if self.rates and call.method not in ("sendChatAction", "deleteMessage"):
                self.rates.admit(call.chat_id)
        except Rejected:
            self.floods.append(call)
            raise

    def _admit_to_topic(self, call):
        """A reply goes to the topic of the message that it answers."""
        chat, params = self.chats[call.chat_id], call.params
        require("message_thread_id" not in params or chat.get("is_forum"), "message thread not found")
        require(
            ("direct_messages_topic_id" in params) == bool(chat.get("is_direct_messages")),
            "channel direct messages topic must be specified",
        )
        quoted = self.messages.get((call.chat_id, params.get("reply_parameters", {}).get("message_id")), {})
        inherited = quoted["message_thread_id"] if quoted.get("is_topic_message") else None
        topic = call.chat_id, int(params.get("message_thread_id", 0)) or inherited
        if topic in self.deleted_topics:
            raise Rejected(400, "Bad Request: message thread not found")
        if topic in self.closed_topics:
            raise Rejected(400, "Bad Request: TOPIC_CLOSED")

    async def _get_updates(self, params):
        if self.webhook:
            raise Rejected(409, "Conflict: can't use getUpdates method while webhook is active")
        if self._poll and not self._poll.done():
            self._poll.set_exception(Rejected(409, "Conflict: terminated by other getUpdates request"))
        self.allowed_updates = params.get("allowed_updates", self.allowed_updates)
        self.listening.set()
        self.offset = params.get("offset")
        self.updates = [one for one in self.updates if one["update_id"] >= int(self.offset or 0)]
        if not self.updates:
            self._poll = asyncio.get_running_loop().create_future()
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(self._poll, int(params.get("timeout", 0)))
        return self.updates[:100]

    def _post(self, call, **content):
        message = {
            "message_id": next(self.ids),
            "date": int(time.time()),
            "chat": self.chats[call.chat_id],
            "from": BOT,
            **content,
        }
        if "message_thread_id" in call.params:
            message |= {"message_thread_id": int(call.params["message_thread_id"]), "is_topic_message": True}
        if "direct_messages_topic_id" in call.params:
            message["direct_messages_topic"] = {"topic_id": int(call.params["direct_messages_topic_id"])}
        call.message = self.messages[call.chat_id, message["message_id"]] = message
        self.wrote_last.add(call.chat_id)
        quoted = self.messages.get((call.chat_id, call.params.get("reply_parameters", {}).get("message_id")))
        return {**message, "reply_to_message": quoted} if quoted else message

    def _read(self, call, name, limit):
        require(call.params.get("parse_mode") == "HTML", "the parse mode is not HTML")
        call.text = parse_html(call.params[name], limit)
        call.buttons = check_keyboard(call.params["reply_markup"]) if "reply_markup" in call.params else []
        return {name: call.text}

    def _file(self, call, reference):
        if not reference.startswith("attach://"):
            if reference not in self.files:
                raise Rejected(400, "Bad Request: wrong file identifier/HTTP URL specified")
            return {"file_id": reference, "file_unique_id": reference}
        part = call.params.pop(reference.removeprefix("attach://"))
        with part.file:
            call.upload, call.file_name = part.file.read(), part.filename
        file_id = f"file{next(self.ids)}"
        self.files[file_id] = call.upload
        return {"file_id": file_id, "file_unique_id": file_id}

    def _photo(self, call, reference):
        file = self._file(call, reference)
        if reference.startswith("attach://"):
            check_photo(call.upload)
        return [{**file, "width": 1000, "height": 800}]

    def on_getMe(self, call):
        return BOT

    def on_sendMessage(self, call):
        return self._post(call, **self._read(call, "text", 4096))

    def on_sendPhoto(self, call):
        caption = self._read(call, "caption", 1024) if "caption" in call.params else {}
        return self._post(call, photo=self._photo(call, call.params["photo"]), **caption)

    def on_sendDocument(self, call):
        caption = self._read(call, "caption", 1024) if "caption" in call.params else {}
        return self._post(call, document=self._file(call, call.params["document"]), **caption)

    def on_sendMediaGroup(self, call):
        album = call.params["media"]
        require(2 <= len(album) <= 10 and "reply_markup" not in call.params, "a wrong album")
        require(len({one["type"] for one in album}) == 1, "documents are grouped only with documents")
        captions = [parse_html(one["caption"], 1024) if "caption" in one else "" for one in album]
        call.text, kind = "\n".join(captions), album[0]["type"]
        file = self._photo if kind == "photo" else self._file
        return [
            self._post(call, **{kind: file(call, one["media"])}, caption=text)
            for one, text in zip(album, captions, strict=True)
        ]

    def on_sendChatAction(self, call):
        return True

    def _named(self, call):
        """A supergroup numbers its messages afresh, so there a number of the old group is another message's."""
        number = int(call.params["message_id"])
        former = (old for old, new in self.moved.items() if new == call.chat_id)
        require(not any((old, number) in self.messages for old in former), "the message's id is the old group's")
        return call.chat_id, number

    def on_editMessageText(self, call):
        message = self.messages.get(self._named(call), {})
        if "text" not in message:
            raise Rejected(400, "Bad Request: message to edit not found")
        content = self._read(call, "text", 4096) | {"reply_markup": call.params.get("reply_markup")}
        if content.items() <= message.items():
            raise Rejected(400, "Bad Request: message is not modified")
        message |= content
        call.message = message
        return message

    def on_deleteMessage(self, call):
        if not self.messages.pop(self._named(call), None):
            raise Rejected(400, "Bad Request: message to delete not found")
        return True

    def on_answerCallbackQuery(self, call):
        call.chat_id, call.text = self._answered(call.params["callback_query_id"]), call.params.get("text", "")
        require(len(call.text) <= 200, "MESSAGE_TOO_LONG")
        return True

    def on_answerInlineQuery(self, call):
        results = call.params["results"]
        require(len(results) <= 50 and len({one["id"] for one in results}) == len(results), "RESULT_ID_DUPLICATE")
        for result in results:
            check_keyboard(result["reply_markup"])
            if result["type"] == "photo":
                self._file(call, result["photo_file_id"])
                parse_html(result["caption"], 1024)
            else:
                parse_html(result["input_message_content"]["message_text"], 4096)
        call.chat_id = self._answered(call.params["inline_query_id"])
        return True

    def _answered(self, query_id):
        if query_id not in self._queries:
            raise Rejected(400, "Bad Request: query is too old and response timeout expired or query ID is invalid")
        return self._queries.pop(query_id)

    def on_getChatMember(self, call):
        user = {"id": int(call.params["user_id"]), "is_bot": False, "first_name": "member"}
        admins, call.chat_id = self.admins[call.chat_id], None
        if int(call.params["chat_id"]) in self.hidden_members:
            raise Rejected(400, "Bad Request: CHAT_ADMIN_REQUIRED")
        return {"user": user, "status": "creator" if user["id"] in admins else "member", "is_anonymous": False}

    def on_getChatAdministrators(self, call):
        admins, call.chat_id = self.admins[call.chat_id], None
        users = ({"id": one, "is_bot": False, "first_name": "admin"} for one in admins)
        return [{"user": user, "status": "creator", "is_anonymous": False} for user in users]

    def on_getFile(self, call):
        path = file_id = call.params["file_id"]
        if self.local_folder:
            path = self.local_folder / TOKEN / file_id
            with contextlib.suppress(OSError):  # Then it is on a disk that the bot does not see.
                path.parent.mkdir(exist_ok=True)
                path.write_bytes(self.files[file_id])
        return {"file_id": file_id, "file_unique_id": file_id, "file_path": str(path)}

    def on_setMyCommands(self, call):
        for one in call.params["commands"]:
            require(
                re.fullmatch("[a-z0-9_]{1,32}", one["command"]) and 0 < len(one["description"]) <= 256,
                "BOT_COMMAND_INVALID",
            )
        return True

    def _describe(self, call, name, limit):
        require(len(call.params[name]) <= limit, "BOT_DESC_INVALID")
        self.descriptions[name, call.params.get("language_code")] = call.params[name]
        return True

    def _description(self, call, name):
        return {name: self.descriptions.get((name, call.params.get("language_code")), "")}

    def on_setMyDescription(self, call):
        return self._describe(call, "description", 512)

    def on_setMyShortDescription(self, call):
        return self._describe(call, "short_description", 120)

    def on_getMyDescription(self, call):
        return self._description(call, "description")

    def on_getMyShortDescription(self, call):
        return self._description(call, "short_description")

    def on_setWebhook(self, call):
        self.webhook = call.params
        self.listening.set()
        return True

    def on_getWebhookInfo(self, call):
        url = self.webhook["url"] if self.webhook else ""
        return {"url": url, "has_custom_certificate": False, "pending_update_count": len(self.updates)}

    def on_deleteWebhook(self, call):
        self.webhook = None
        return True
