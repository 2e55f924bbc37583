"""What Telegram demands of a request. Written apart from the bot's own markup code, so that it can catch it out."""

import io
import re
import time
from collections import defaultdict, deque
from html.parser import HTMLParser

from PIL import Image

TAGS = {"b", "i", "u", "s", "a", "code", "pre", "blockquote", "tg-spoiler"}
ATTRIBUTES = {"a": [["href"]], "blockquote": [[], ["expandable"]]}


class Rejected(Exception):
    def __init__(self, code, description, **parameters):
        super().__init__(description)
        self.code, self.description, self.parameters = code, description, parameters


class Violation(Rejected):
    """A request that a right bot never makes."""

    def __init__(self, description):
        super().__init__(400, f"Bad Request: {description}")


def require(condition, description):
    if not condition:
        raise Violation(description)


class _Markup(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open, self.text, self.prose, self.entities = [], "", "", 0

    def handle_starttag(self, tag, attrs):
        require(tag in TAGS, f"can't parse entities: unsupported start tag {tag}")
        require([name for name, _ in attrs] in ATTRIBUTES.get(tag, [[]]), f"can't parse entities: attributes of {tag}")
        self.open.append(tag)
        self.entities += 1

    def handle_endtag(self, tag):
        require(self.open and self.open.pop() == tag, f"can't parse entities: unmatched end tag {tag}")

    def handle_data(self, data):
        self.text += data
        self.prose += " " if "code" in self.open else data


def parse_html(html, limit):
    """The text as a reader sees it."""
    require(not re.search(r"<(?!/?[a-z])|&(?!(?:lt|gt|amp|quot|#\d+);)", html), f"can't parse entities: {html!r}")
    markup = _Markup()
    markup.feed(html)
    markup.close()
    require(not markup.open, "can't parse entities: can't find end tag")
    require(markup.text.strip(), "message text is empty")
    require(len(markup.text) <= limit, "message is too long")
    require(markup.entities <= 100, "too many entities")
    require(not re.search(r"[\s)]/[A-Za-z]{1,2}[0-9]", markup.prose), f"a designation becomes a command: {html!r}")
    return markup.text


def check_keyboard(markup):
    buttons = [button for row in markup["inline_keyboard"] for button in row]
    require(len(buttons) <= 100 and all(len(row) <= 8 for row in markup["inline_keyboard"]), "reply markup is too long")
    for button in buttons:
        require(button["text"].strip(), "a button has no text")
        if "url" in button:
            require(
                re.fullmatch(r"https://t\.me/\w+\?start(group)?=[\w-]{1,64}", button["url"], re.ASCII),
                "BUTTON_URL_INVALID",
            )
        else:
            require(0 < len(button["callback_data"].encode()) <= 64, "BUTTON_DATA_INVALID")
    return buttons


def check_photo(content):
    width, height = Image.open(io.BytesIO(content)).size
    fits = len(content) <= 10 << 20 and width + height <= 10000 and max(width, height) <= 20 * min(width, height)
    require(fits, "PHOTO_INVALID_DIMENSIONS")


class Rates:
    """30 messages a second, 20 a minute to a group, and one a second to a chat after a burst of three."""

    def __init__(self):
        self._sent = defaultdict(lambda: deque(maxlen=30))

    def admit(self, chat_id):
        # The periods allow for requests that are delayed unevenly on a busy machine.
        limits = [("all", 30, 0.8), (chat_id, 3, 2.5), *([(chat_id, 20, 59)] if chat_id < 0 else [])]
        now = time.monotonic()
        for key, count, seconds in limits:
            if len(self._sent[key]) >= count and now - self._sent[key][-count] < seconds:
                raise Rejected(429, "Too Many Requests: retry after 1", retry_after=1)
        for key in ("all", chat_id):
            self._sent[key].append(now)
