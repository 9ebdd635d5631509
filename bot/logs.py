"""Logging, with secrets taken out of every line and traceback."""

import logging
import re

_SECRETS = (
    (re.compile(r"(\d{3,})(:|%3A)[\w-]{20,}"), r"\1:<token>"),
    (re.compile(r"(://[^\s:/@]*):[^\s@]+@"), r"\1:<password>@"),
    (re.compile(r"\b([A-Z2-9]{4})(-[A-Z2-9]{4}){3}\b"), r"\1-<key>"),
    (re.compile(r"\b(ld[ak]_)\w{8,}|\beyJ[\w-]+\.[\w.-]+"), r"\1<token>"),
    (re.compile(r"-----BEGIN[A-Z ]*PRIVATE KEY-----.*?(-----END|$)", re.DOTALL), "<private key>"),
)


def scrub(text: str) -> str:
    for secret, stand_in in _SECRETS:
        text = secret.sub(stand_in, text)
    return text


class _Scrubbed(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return scrub(super().format(record))


def set_up_logging(level: int = logging.INFO) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Scrubbed("%(asctime)s %(levelname)s %(message)s"))
    logging.basicConfig(level=level, handlers=[handler], force=True)
    for chatty in ("aiogram", "alembic", "apscheduler", "uvicorn"):
        logging.getLogger(chatty).setLevel(logging.WARNING)
