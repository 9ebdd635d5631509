"""Logging, with secrets taken out of every line and traceback."""

import json
import logging
import re
from datetime import UTC, datetime

_SECRETS = (
    (re.compile(r"(?<!\d)(\d{3,})(:|%3A)[\w-]{20,}"), r"\1:<token>"),
    (re.compile(r"(://[^\s:/@]*):[^\s@]{1,500}@"), r"\1:<password>@"),
    (re.compile(r"\b([A-Z2-9]{4})(-[A-Z2-9]{4}){3}\b"), r"\1-<key>"),
    (
        re.compile(r"\b(ld[ak]_|whsec_|pdl_ntfset_)[\w+/=]{8,}|(?<![\w-])eyJ[\w-]+\.[\w.-]+"),
        r"\1<token>",
    ),
    (re.compile(r"-----BEGIN[A-Z ]*PRIVATE KEY-----.*?(-----END|$)", re.DOTALL), "<private key>"),
)


_STANDARD = {*vars(logging.makeLogRecord({})), "message", "asctime"}


def scrub(text: str) -> str:
    for secret, stand_in in _SECRETS:
        text = secret.sub(stand_in, text)
    return text


class _Scrubbed(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return scrub(super().format(record))


class _Json(logging.Formatter):
    """One object a line, with whatever the call passed as `extra`."""

    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage(),
            **{name: value for name, value in vars(record).items() if name not in _STANDARD},
        }
        if record.exc_info:
            entry["exception"] = self.formatException(record.exc_info)
        return json.dumps({k: v if isinstance(v, int) else scrub(str(v)) for k, v in entry.items()})


def set_up_logging(level: int = logging.INFO, *, as_json: bool = False) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Json() if as_json else _Scrubbed("%(asctime)s %(levelname)s %(message)s"))
    logging.basicConfig(level=level, handlers=[handler], force=True)
    logging.captureWarnings(True)
    for chatty in ("aiogram", "alembic", "apscheduler", "uvicorn"):
        logging.getLogger(chatty).setLevel(logging.WARNING)
