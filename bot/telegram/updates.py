"""Raw updates, reduced to what the bot uses before aiogram sees them: it validates nesting in exponential time.

A field that is not named here reaches no handler.
"""

import gc
import hashlib
import json
import re
from collections.abc import Sequence
from dataclasses import astuple
from typing import TYPE_CHECKING, Any, NamedTuple

from bot.storage.inbox import RawUpdate
from bot.storage.seen import Wording
from bot.telegram import rich
from bot.views.text.markup import ENTITY_LIMIT, Span

if TYPE_CHECKING:  # Workers reduce large updates, and do not load aiogram.
    from aiogram.types import Message

_USER = ("id", "is_bot", "first_name", "last_name", "language_code")
_FILE = ("file_id", "file_unique_id", "file_size", "mime_type", "width", "height")
_CHAT = ("id", "type")
_ADDRESS = ("message_id", "date", "message_thread_id", "is_topic_message")
_TRAITS = (
    *("edit_date", "media_group_id", "is_automatic_forward"),
    *("migrate_to_chat_id", "migrate_from_chat_id", "group_chat_created", "supergroup_chat_created"),
)
_PARTS = {
    "from": _USER,
    "sender_chat": _CHAT,
    "via_bot": _USER,
    "document": _FILE,
    "forum_topic_created": ("name", "icon_color"),
}
# An animation comes as a document too, so it goes first.
_ATTACHMENTS = (
    *("animation", "live_photo", "photo", "document", "voice", "video_note", "video", "audio", "sticker"),
    *("paid_media", "story", "checklist", "poll", "contact", "location", "dice", "game"),
)
_DEEPEST_JSON = 4 * rich.MAX_NESTING
_STRINGS_AND_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"|[\[\]{}]')


class Upload(NamedTuple):
    """A photo or a document that Telegram holds."""

    id: str
    size: int = 0
    """In bytes, as Telegram states it."""
    is_picture: bool = False


def loads(text: str) -> Any:
    """JSON. What is nested too deep for the parser becomes null, so that it cannot hold its whole batch up."""
    gc.disable()  # A tree of half a million styles has no cycles, but would be searched for them again and again.
    try:
        return json.loads(text)
    except RecursionError:
        return json.loads(_shallow(text))
    finally:
        gc.enable()


def _shallow(text: str) -> str:
    kept, depth, resume_at = [], 0, 0
    for token in _STRINGS_AND_BRACKETS.finditer(text):
        if token[0] in "[{" and (depth := depth + 1) == _DEEPEST_JSON:
            kept.append(text[resume_at : token.start()] + "null")
        elif token[0] in "]}" and (depth := depth - 1) == _DEEPEST_JSON - 1:
            resume_at = token.end()
    return "".join(kept) + (text[resume_at:] if depth == 0 else "")


def condensed(body: bytes) -> str:
    """What Telegram has sent, an update or an answer, as the JSON of its reduction. What is no JSON stays."""
    text = body.decode(errors="replace")
    try:
        sent = loads(text)
    except ValueError:
        return text
    if isinstance(sent, dict):
        sent = sent | {"result": _result(sent["result"])} if "result" in sent else _result(sent)
    return json.dumps(sent)


def reduced(update: RawUpdate) -> RawUpdate:
    """Takes an update of any shape."""
    kind, event = event_of(update)
    own: RawUpdate = _fields(update, ("update_id",))
    if kind in ("message", "edited_message"):
        own[kind] = _message(event)
        if isinstance(quoted := event.get("reply_to_message"), dict):
            own[kind]["reply_to_message"] = {key: one for key, one in _message(quoted).items() if key != "styled"}
        if isinstance(words := dig(event, "quote", "text"), str):
            own[kind]["quote"] = {"text": rich.of_text(words, dig(event, "quote", "entities")).said, "position": 0}
    elif kind == "my_chat_member":
        own[kind] = {"chat": _fields(event.get("chat"), _CHAT), **_fields(event.get("new_chat_member"), ("status",))}
    elif kind in ("callback_query", "inline_query"):
        own[kind] = _fields(event, ("id", "chat_instance", "data", "query", "offset"))
        own[kind]["from"] = _fields(event.get("from"), _USER)
        if "message" in event:
            own[kind]["message"] = _address(event["message"])
    return own


def _result(result: object) -> object:
    """Of a request. A message that the bot has sent comes back with the whole of the one that it quotes."""
    if isinstance(result, list):
        return [one if isinstance(one, list) else _result(one) for one in result]
    if isinstance(result, dict) and "update_id" in result:
        return reduced(result)
    if isinstance(result, dict) and "message_id" in result and "chat" in result:
        return _address(result) | _photo(result)
    return result


def _message(message: dict[str, Any]) -> dict[str, Any]:
    own = _address(message) | _fields(message, _TRAITS) | _photo(message)
    own |= {name: _fields(message[name], fields) for name, fields in _PARTS.items() if name in message}
    if isinstance(joined := message.get("new_chat_members"), list):
        own["new_chat_members"] = [_fields(one, _USER) for one in joined if dig(one, "is_bot")]
    if attachment := next((kind for kind in _ATTACHMENTS if kind in message), None):
        own["attachment"] = attachment
    key = "caption" if "caption" in message else "text"
    if "rich_message" in message:
        try:
            words = rich.of_tree(message["rich_message"])
        except rich.TooIntricate:
            return own | {"too_intricate": True}
    elif isinstance(message.get(key), str):
        words = rich.of_text(message[key], message.get("caption_entities" if key == "caption" else "entities"))
    else:
        return own
    if words.media:
        own["attachment"] = words.media
    if words.spans or words.shown != words.said:
        own["styled"] = [words.shown, [astuple(one) for one in words.spans[: ENTITY_LIMIT + 1]]]
    if words.said.strip() or not words.media:
        own[key] = words.said or " "  # It is still a text, though all of it is struck out.
    return own


def _address(message: object) -> dict[str, Any]:
    own = _fields(message, _ADDRESS) | {"chat": _fields(dig(message, "chat"), _CHAT)}
    topic = _fields(dig(message, "direct_messages_topic"), ("topic_id",))
    return own | {"direct_messages_topic": topic} if topic else own


def _photo(message: dict[str, Any]) -> dict[str, Any]:
    sizes = message.get("photo")
    if not (sizes and isinstance(sizes, list)):
        return {}
    largest = max(reversed(sizes), key=lambda one: width if isinstance(width := dig(one, "width"), int) else 0)
    return {"photo": [_fields(largest, _FILE)]}


def _fields(source: object, names: Sequence[str]) -> dict[str, Any]:
    """Those that hold a plain value."""
    if not isinstance(source, dict):
        return {}
    return {name: source[name] for name in names if isinstance(source.get(name), (str, int))}


def attachment(message: "Message") -> str:
    """The kind of whatever it has besides words, such as `voice`."""
    return str((message.model_extra or {}).get("attachment", ""))


def is_picture(message: "Message") -> bool:
    mime_type = (message.document and message.document.mime_type) or ""
    return attachment(message) in ("photo", "live_photo") or mime_type.startswith("image/")


def uploads(message: "Message") -> list[Upload]:
    """What can be read of it, or of its whole album in the order of its pages."""
    album = (message.model_extra or {}).get("album")
    found = []
    for part in [type(message).model_validate(one) for one in album] if album else [message]:
        file = part.photo[-1] if part.photo else part.document if attachment(part) == "document" else None
        if file and not (getattr(file, "mime_type", None) or "").startswith(("video/", "audio/")):
            found.append(Upload(file.file_id, file.file_size or 0, is_picture(part)))
    return found


def batch(message: "Message") -> str:
    """Names those of an album's messages that came together."""
    first, *_ = (message.model_extra or {}).get("album") or [{"message_id": message.message_id}]
    return f"{message.media_group_id} from {first.get('message_id')}"


def with_album(update: RawUpdate, album: Sequence[RawUpdate]) -> RawUpdate:
    """Each of an album's messages tells of the files of all."""
    kept = ("message_id", "date", "chat", "attachment", "photo", "document")
    parts = ({name: one["message"][name] for name in kept if name in one["message"]} for one in album)
    return update | {"message": update["message"] | {"album": sorted(parts, key=lambda one: one.get("message_id", 0))}}


def styled(message: "Message") -> tuple[str, list[Span]]:
    """The words as they are shown, struck-out ones too. Spans past the limit of a message are cut, but for one."""
    text, spans = (message.model_extra or {}).get("styled") or (message.text or message.caption or "", ())
    return text, [Span(*one) for one in spans]


def wording(update: RawUpdate) -> Wording | None:
    """None for what is no message. A file's id may change, though the file stays."""
    _, event = event_of(update)
    if "message_id" not in event:
        return None
    files = [one.get("file_unique_id") for one in (*event.get("photo", ()), event.get("document", {}))]
    address = [event["chat"].get("id"), event["message_id"]]
    content = [*address, *files, *map(event.get, ("text", "caption", "styled", "attachment"))]
    return Wording(*(hashlib.blake2b(json.dumps(one).encode(), digest_size=12).digest() for one in (address, content)))


def is_service(message: "Message") -> bool:
    """A pin, a new member and the like: nobody has written it."""
    return not (message.text or message.caption or attachment(message))


def dig(update: object, *path: str) -> Any:
    """A field of an update that may have any shape; None where it is missing."""
    for key in path:
        update = update.get(key) if isinstance(update, dict) else None
    return update


def event_of(update: RawUpdate) -> tuple[str, RawUpdate]:
    return next(((kind, event) for kind, event in update.items() if isinstance(event, dict)), ("", {}))
