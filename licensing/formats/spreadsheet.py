"""CSV that Excel opens with its letters intact, and in which no cell is a formula."""

import codecs
import csv
import io
import json
from collections.abc import Iterable
from datetime import datetime

_FORMULA_STARTS = tuple("=+-@\t\r\n＝＋－＠")


def opening(headings: Iterable[str], delimiter: str = ",") -> bytes:
    """The byte-order mark and the row of headings. Without the mark, Excel assumes a code page."""
    return codecs.BOM_UTF8 + lines([headings], delimiter)


def lines(rows: Iterable[Iterable[object]], delimiter: str = ",") -> bytes:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(map(_cell, row) for row in rows)
    return text.getvalue().encode()


def _cell(value: object) -> object:
    if isinstance(value, str):
        return "'" + value if value.lstrip(" ").startswith(_FORMULA_STARTS) else value
    if isinstance(value, datetime):
        return value.isoformat(" ", "seconds")[:19]  # UTC; Excel reads no zone
    if isinstance(value, dict):
        return json.dumps(value, ensure_ascii=False) if value else ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value
