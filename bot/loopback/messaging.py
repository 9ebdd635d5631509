"""The methods with which the bot sends and edits messages."""

from dataclasses import replace

from bot.loopback.chats import Chat, Chats, Message
from bot.loopback.files import File, Files
from bot.loopback.invoices import Invoice, InvoiceLinks, read_invoice
from bot.loopback.keyboards import Button, inline_keyboard, read_buttons
from bot.loopback.markup import utf16_length, visible_text
from bot.loopback.wire import Clock, Json, bad_request, without_none

MAX_TEXT, MAX_CAPTION = 4096, 1024


class Messaging:
    def __init__(
        self, bot: Json, chats: Chats, files: Files, links: InvoiceLinks, clock: Clock
    ) -> None:
        self._bot = bot
        self._chats = chats
        self._files = files
        self._links = links
        self._clock = clock

    def send_message(self, params: Json) -> Json:
        text = _read_text(params)
        return self._send(params, {"text": text}, text, params["text"])

    def send_document(self, params: Json) -> Json:
        file = self._files.receive(params, "document")
        return self._send_file(params, file, {"document": file.as_document()})

    def send_photo(self, params: Json) -> Json:
        file = replace(self._files.receive(params, "photo"), name=None)
        return self._send_file(params, file, {"photo": [file.as_image()]})

    def send_media(self, kind: str, params: Json) -> Json:
        """A video, a voice message or the like, which the desk only ever sends by its id."""
        file = self._files.receive(params, kind)
        return self._send_file(params, file, {kind: file.as_media()})

    def send_invoice(self, params: Json) -> Json:
        if "subscription_period" in params:
            raise bad_request("SUBSCRIPTION_EXPORT_MISSING")
        invoice = read_invoice(params)
        pay = {"text": f"Pay ⭐{invoice.stars}", "pay": True}
        keyboard = inline_keyboard(params) or {"inline_keyboard": [[pay]]}
        if not keyboard["inline_keyboard"][0][0].get("pay"):
            raise bad_request("REPLY_MARKUP_BUY_EMPTY")
        shown = {
            "title": invoice.title,
            "description": invoice.description,
            "start_parameter": params.get("start_parameter", ""),
            "currency": "XTR",
            "total_amount": invoice.stars,
        }
        text = f"{invoice.title}\n{invoice.description}"
        params = params | {"reply_markup": keyboard}
        return self._send(params, {"invoice": shown}, text, text, invoice=invoice)

    def edit_message_text(self, params: Json) -> Json:
        chat, old = self._editable(params)
        if "text" not in old.raw:
            raise bad_request("there is no text in the message to edit")
        text = _read_text(params)
        new = replace(old, text=text, html=params["text"], raw=old.raw | {"text": text})
        return self._edit(params, chat, old, new)

    def edit_message_reply_markup(self, params: Json) -> Json:
        chat, old = self._editable(params)
        return self._edit(params, chat, old, old)

    def _send_file(self, params: Json, file: File, content: Json) -> Json:
        html = params.get("caption", "")
        caption = visible_text(html, params.get("parse_mode"))
        if utf16_length(caption) > MAX_CAPTION:
            raise bad_request("message caption is too long")
        content = content | without_none(caption=caption or None)
        return self._send(params, content, caption, html, file=file)

    def _send(
        self,
        params: Json,
        content: Json,
        text: str,
        html: str,
        *,
        file: File | None = None,
        invoice: Invoice | None = None,
    ) -> Json:
        chat = self._chats.writable(params.get("chat_id"))
        _check_reply(params, chat)
        keyboard = inline_keyboard(params)
        buttons = read_buttons(keyboard)
        raw = chat.compose(self._bot, content | without_none(reply_markup=keyboard))
        message = Message(
            id=raw["message_id"],
            text=text,
            html=html,
            buttons=buttons,
            file=file.content if file else None,
            file_name=file.name if file else None,
            invoice=invoice or self._linked_invoice(buttons),
            raw=raw,
        )
        chat.show(message)
        return raw

    def _editable(self, params: Json) -> tuple[Chat, Message]:
        chat = self._chats.writable(params.get("chat_id"))
        message = chat.find(params.get("message_id", 0))
        if message is None:
            raise bad_request("message to edit not found")
        return chat, message

    def _edit(self, params: Json, chat: Chat, old: Message, new: Message) -> Json:
        keyboard = inline_keyboard(params)
        buttons = read_buttons(keyboard)
        if new.html.strip() == old.html.strip() and keyboard == old.raw.get("reply_markup"):
            raise bad_request(
                "message is not modified: specified new message content and reply markup are "
                "exactly the same as a current content and reply markup of the message"
            )
        # An edit that names no keyboard takes the old one away.
        changes = {"reply_markup": keyboard, "edit_date": int(self._clock())}
        raw = without_none(**new.raw | changes)
        invoice = old.invoice if "invoice" in raw else self._linked_invoice(buttons)
        chat.show(replace(new, buttons=buttons, invoice=invoice, edited=True, raw=raw))
        return raw

    def _linked_invoice(self, buttons: list[Button]) -> Invoice | None:
        return self._links.behind([button.url for button in buttons if button.url])


def _read_text(params: Json) -> str:
    text = visible_text(params.get("text", ""), params.get("parse_mode"))
    if not text:
        raise bad_request("message text is empty")
    if utf16_length(text) > MAX_TEXT:
        raise bad_request("message is too long")
    return text


def _check_reply(params: Json, chat: Chat) -> None:
    reply = params.get("reply_parameters")
    if not reply or reply.get("allow_sending_without_reply"):
        return
    if reply.get("message_id") not in range(1, chat.last_message_id + 1):
        raise bad_request("message to be replied not found")
