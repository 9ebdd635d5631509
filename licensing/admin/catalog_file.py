"""Changing `catalog.toml` in place, with its comments, so that it stays the one source."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass

import tomlkit

from licensing.catalog import Catalog, content_of, parse_catalog
from licensing.desk import CATALOG_FILE, Desk
from licensing.errors import Code, Refused, SetupError, invalid_edit
from licensing.formats import text
from licensing.keys.private_files import write_private
from licensing.work import Actor, Work


@dataclass(frozen=True)
class Draft:
    work: Work
    catalog: Catalog  # as the file has it now
    document: tomlkit.TOMLDocument


@asynccontextmanager
async def editing(desk: Desk, actor: Actor, what: str) -> AsyncIterator[Draft]:
    """Yield a draft of the catalog to change, then validate and save it.

    Edits run one at a time.
    """
    path = (desk.folder / CATALOG_FILE).resolve()
    async with desk.work(actor) as work:
        before = content_of(path)
        draft = Draft(work, _checked(before), tomlkit.parse(_words(before)))
        yield draft
        words = tomlkit.dumps(draft.document).replace("\n", "\r\n" if b"\r" in before else "\n")
        _checked(after := words.encode(errors="surrogateescape"))
        if path.read_bytes() != before:  # a text editor does not take our write lock
            raise Refused(Code.EDITED_MEANWHILE, field=CATALOG_FILE)
        try:
            mode = path.stat().st_mode
            write_private(path, after, replace=True)
            path.chmod(mode)
        except OSError as error:
            cause = f"it cannot be written: {error.strerror}"
            raise invalid_edit(CATALOG_FILE, cause) from None
        work.record("catalog-edited", reason=what)
    await desk.refresh()


def _checked(content: bytes) -> Catalog:
    try:
        return parse_catalog(content)
    except SetupError as error:
        cause = str(error).removeprefix(f"{CATALOG_FILE}: ")
        raise invalid_edit(CATALOG_FILE, cause) from None


def _words(content: bytes) -> str:
    """Decode the catalog file so that comments in a legacy code page keep their bytes."""
    try:
        return text.decode(content)
    except text.NotText:
        return content.decode(errors="surrogateescape").replace("\r\n", "\n")
