"""All that this Telegram remembers, and which part of it answers each Bot API method."""

from collections.abc import Callable
from functools import partial

from bot.loopback.callbacks import Callbacks
from bot.loopback.chats import Chats
from bot.loopback.files import MEDIA, Files
from bot.loopback.invoices import InvoiceLinks
from bot.loopback.menus import Menus
from bot.loopback.messaging import Messaging
from bot.loopback.stars import Stars
from bot.loopback.updates import Updates
from bot.loopback.webhook import Webhook
from bot.loopback.wire import Clock, Json

Method = Callable[[Json], object]


class World:
    def __init__(self, bot: Json, clock: Clock) -> None:
        self.bot = bot
        self.clock = clock
        self.updates = Updates(clock)
        self.webhook = Webhook(self.updates, clock)
        self.chats = Chats(clock)
        self.group = self.chats.open({"id": -1001234567890, "type": "supergroup", "title": "Group"})
        self.files = Files()
        self.links = InvoiceLinks()
        self.messaging = Messaging(bot, self.chats, self.files, self.links, clock)
        self.callbacks = Callbacks(clock)
        self.menus = Menus(self.chats)
        self.stars = Stars(bot, self.updates, clock)

    def methods(self) -> dict[str, Method]:
        return {
            "getMe": lambda params: self.bot,
            "getUpdates": self.updates.get_updates,
            "setWebhook": self.webhook.set_webhook,
            "deleteWebhook": self.webhook.delete_webhook,
            "getWebhookInfo": self.webhook.get_webhook_info,
            "getFile": self.files.get_file,
            "sendMessage": self.messaging.send_message,
            "sendDocument": self.messaging.send_document,
            "sendPhoto": self.messaging.send_photo,
            **{
                f"send{kind.title().replace('_', '')}": partial(self.messaging.send_media, kind)
                for kind in MEDIA
            },
            "sendInvoice": self.messaging.send_invoice,
            "editMessageText": self.messaging.edit_message_text,
            "editMessageReplyMarkup": self.messaging.edit_message_reply_markup,
            "answerCallbackQuery": self.callbacks.answer_callback_query,
            "setMyCommands": self.menus.set_my_commands,
            "deleteMyCommands": self.menus.delete_my_commands,
            "createInvoiceLink": self.links.create_invoice_link,
            "answerPreCheckoutQuery": self.stars.answer_pre_checkout_query,
            "refundStarPayment": self.stars.refund_star_payment,
            "editUserStarSubscription": self.stars.edit_user_star_subscription,
            "getStarTransactions": self.stars.get_star_transactions,
        }
