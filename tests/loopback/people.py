"""People and group chats. Each action returns what the bot did in that chat in answer."""

import asyncio
import re
import time

from tests.loopback.server import BOT, NAME

_ANONYMOUS = {"id": 1087968824, "is_bot": True, "first_name": "Group", "username": "GroupAnonymousBot"}


def entity(text, piece, kind, **details):
    """Formats `piece` of the text. Telegram counts in UTF-16 units."""
    offset, length = (len(one.encode("utf-16-le")) // 2 for one in (text[: text.index(piece)], piece))
    return {"type": kind, "offset": offset, "length": length, **details}


class Group:
    def __init__(self, stand, admins, *, forum=False, privacy=True, direct=False):
        """`direct` makes it the chat of a channel's direct messages."""
        self.stand, self.privacy = stand, privacy
        self.id = -next(stand.api.ids)
        self.chat = {"id": self.id, "type": "supergroup" if forum else "group", "title": "М-21", "is_forum": forum}
        if direct:
            self.chat |= {"type": "supergroup", "is_direct_messages": True}
        stand.api.chats[self.id] = self.chat
        stand.api.admins[self.id] = {person.id for person in admins}

    def reaches_bot(self, message):
        """In privacy mode, a command with no bot's name goes to the bot that wrote last."""
        if not self.privacy or message.get("reply_to_message", {}).get("from") == BOT:
            return True
        if "new_chat_members" in message or "pinned_message" in message:
            return True
        command = re.match(r"/\w+(?:@(\w+))?", message.get("text") or message.get("caption") or "")
        return bool(command) and (command[1] == NAME if command[1] else self.id in self.stand.api.wrote_last)

    def hear_another_bot(self):
        self.stand.api.wrote_last.discard(self.id)

    async def remove_bot(self, admin):
        api = self.stand.api
        api.kicked.add(self.id)
        members = {
            f"{age}_chat_member": {"user": BOT, "status": one} for age, one in (("old", "member"), ("new", "left"))
        }
        assert "my_chat_member" in api.allowed_updates
        change = {"chat": self.chat, "from": admin.user, "date": int(time.time()), **members}
        await self.stand.handled(api.push({"my_chat_member": change}))

    def become_supergroup(self):
        """Returns the service message that the old chat gets."""
        api, old = self.stand.api, self.chat
        self.id = api.moved[old["id"]] = -(1 << 51) + old["id"]
        self.chat = api.chats[self.id] = {**old, "id": self.id, "type": "supergroup"}
        api.admins[self.id] = api.admins[old["id"]]
        return {"message": {"message_id": next(api.ids), "date": 1, "chat": old, "migrate_to_chat_id": self.id}}


class Person:
    def __init__(self, stand, language, name, id=None):
        self.stand, self.api, self.language = stand, stand.api, language
        self.id = id or (1 << 40) + next(self.api.ids)
        self.user = {"id": self.id, "is_bot": False, "first_name": name, "language_code": language}
        self.chat = self.api.chats[self.id] = {"id": self.id, "type": "private", "first_name": name}
        self.last = None

    @property
    def inbox(self):
        return [call for call in self.api.to(self.id) if call.method.startswith("send")]

    def write(self, text=None, *, group=None, reply_to=None, topic=None, anonymous=False, quote=None, **content):
        """The message, not yet delivered. `quote` is the chosen part of the one that it replies to."""
        chat = group.chat if group else self.chat
        message = {
            "message_id": next(self.api.ids),
            "date": int(time.time()),
            "chat": chat,
            "from": self.user,
            **content,
        }
        if text is not None:
            message["text"] = text
        if anonymous:
            message |= {"from": _ANONYMOUS, "sender_chat": chat}
        if topic:
            opening = {
                "message_id": topic,
                "date": 1,
                "chat": chat,
                "forum_topic_created": {"name": "ВСТИ", "icon_color": 0},
            }
            message |= {"message_thread_id": topic, "is_topic_message": True, "reply_to_message": opening}
        if chat.get("is_direct_messages"):
            message["direct_messages_topic"] = {"topic_id": self.id, "user": self.user}
        quoted = getattr(reply_to, "message", reply_to)
        if quote:
            message["quote"] = {
                "text": quote,
                "position": (quoted.get("text") or quoted["caption"]).index(quote),
                "is_manual": True,
            }
        if quoted and quoted["chat"]["id"] != chat["id"]:
            # Of another chat's message the bot sees no words but the quoted ones.
            origin = {"type": "user", "date": quoted["date"], "sender_user": quoted["from"]}
            message["external_reply"] = {"origin": origin}
        elif quoted:
            # Outside a forum Telegram numbers a chain of replies as a thread too.
            message |= {"reply_to_message": quoted, "message_thread_id": topic or quoted["message_id"]}
        self.last = message
        return message

    def post(self, text, **details):
        """Sends without waiting for the answer."""
        return self.api.push({"message": self.write(text, **details)})

    async def send(self, text=None, *, group=None, **details):
        message = self.write(text, group=group, **details)
        return await self._act({"message": message}, message["chat"]) if not group or group.reaches_bot(message) else []

    async def ask(self, text=None, **details):
        """For a message that must get exactly one answer."""
        (answer,) = await self.send(text, **details)
        return answer

    async def edit(self, message, text=None, **content):
        """What is not given anew stays, but for the formatting."""
        kept = {name: value for name, value in message.items() if not name.endswith("entities")}
        edited = {**kept, **({} if text is None else {"text": text}), **content, "edit_date": int(time.time())}
        return await self._act({"edited_message": edited}, message["chat"])

    async def get_reaction(self, message):
        """A first reaction to a message can come as an edit that changes nothing."""
        return await self._act({"edited_message": {**message, "edit_date": int(time.time())}}, message["chat"])

    async def send_album(self, *parts):
        """Each part is a message's content. They come one by one."""
        album, since, updates = f"album{next(self.api.ids)}", len(self.api.calls), []
        for part in parts:
            updates.append(self.post(None, media_group_id=album, **part))
            await asyncio.sleep(0.02)
        for update in updates:
            await self.stand.handled(update)
        return self.api.to(self.id, since)

    def file(self, content=b"", **details):
        """A file that Telegram holds."""
        file_id = f"upload{next(self.api.ids)}"
        self.api.files[file_id] = content
        return {"file_id": file_id, "file_unique_id": file_id, **details}

    def photo(self, content=b""):
        """Its sizes, the largest last."""
        return [self.file(width=90, height=90), self.file(content, width=1280, height=1280, file_size=len(content))]

    async def upload(self, content, name, size=None, **details):
        return await self.send(document=self.file(content, file_name=name, file_size=size or len(content)), **details)

    async def open_link(self, url):
        return await self.ask(f"/start {url.rpartition('=')[2]}")

    async def press(self, call, label):
        return await self.forge(call, call.button(label)["callback_data"])

    async def tap(self, call, *labels):
        """Goes through a menu, and returns its last screen."""
        for label in labels:
            call = (await self.press(call, label))[-1]
        return call

    def query(self, call, data):
        """A press, not yet delivered."""
        query = {"id": str(next(self.api.ids)), "from": self.user, "chat_instance": "1"}
        return {"callback_query": {**query, "message": call.message, "data": data}}

    async def forge(self, call, data):
        chat = call.message["chat"]
        done = await self._act(self.query(call, data), chat)
        first = done[:1] if chat["type"] == "private" else done
        assert any(one.method == "answerCallbackQuery" for one in first), "the spinner must stop, in private first"
        return [one for one in done if one.text or one.method != "answerCallbackQuery"]

    async def inline(self, text):
        query = {"id": str(next(self.api.ids)), "from": self.user, "query": text, "offset": ""}
        (answer,) = await self._act({"inline_query": query}, self.chat)
        return answer.params

    async def _act(self, update, chat):
        assert next(iter(update)) in self.api.allowed_updates
        since = len(self.api.calls)
        await self.stand.handled(self.api.push(update))
        return self.api.to(chat["id"], since)
