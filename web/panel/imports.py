"""Importing licenses. The file travels with the preview's form, so nothing is kept until then."""

import base64
from typing import Annotated

from fastapi import Form, Request, Response

from licensing.transfer import license_table
from licensing.formats.dates import Order
from licensing.transfer import imports
from licensing.transfer.import_rows import Choices
from web.forms import Typed, file_in
from web.panel.access import after, panel_router, show
from web.visit import Caller

router = panel_router("/import")


@router.get("")
async def ask(request: Request) -> Response:
    return show(request, "import")


@router.post("")
async def take(
    request: Request,
    visit: Caller,
    kept: Annotated[str, Form()] = "",
    what: Typed = "",
    dates: Annotated[Order | None, Form()] = None,
    encoding: Typed = "",
    confirm: Typed = "",
) -> Response:
    product, _, plan = what.partition("/")
    choices = Choices(product or None, plan or None, dates, encoding or None)
    try:
        content = await file_in(request) or base64.b64decode(kept)
        preview = await imports.preview(visit.desk, content, choices)
    except ValueError as error:
        return after(request, f"Not imported: {error}.", to="/admin/import", kind="bad")
    if confirm and not preview.question:
        added = await imports.carry_out(visit.desk, visit.actor, preview)
        news = f"Imported: {added}. Already here: {preview.known}. Left out: {len(preview.faults)}."
        return after(request, news, to="/admin/licenses")
    return show(
        request,
        "import_preview",
        preview=preview,
        code_pages=license_table.CODE_PAGES,
        carried={
            "kept": base64.b64encode(content).decode(),
            "what": what,
            "dates": dates,
            "encoding": encoding,
        },
    )
