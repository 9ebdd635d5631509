"""Chat handlers of earlier releases that the desk no longer has a use for."""

from handlers.chat import Chat
from handlers.customer import offers


def open_shop(chat: Chat, linked: str = "") -> None:
    """Offer the plans as to a newcomer. `linked` names a product, and perhaps a plan."""
    slug, _, plan = linked.partition("--")
    products = chat.work.catalog.products
    selling = [name for name in products if any(p.stars for p in products[name].plans.values())]
    choices = [slug] if slug in products else selling or list(products)
    if len(choices) == 1:
        chat.send(offers.offer(chat.texts, chat.work.catalog, choices[0], plan))
    else:
        offers.ask_which_app(chat, choices)
