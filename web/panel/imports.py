"""Importing licenses. The file travels with the preview's form, so nothing is kept until then."""

import base64
import hashlib
from dataclasses import replace
from functools import partial
from typing import Annotated, get_args

from fastapi import Form, Request, Response
from fastapi.responses import RedirectResponse
from starlette.background import BackgroundTask

from licensing.formats.dates import Order
from licensing.messages.languages import Texts
from licensing.roles import Permission, needs
from licensing.transfer import import_runs, imports, license_table, tools, vocabulary
from licensing.transfer.import_entries import Choices, EmptyEnd
from licensing.transfer.import_runs import Run
from licensing.transfer.imports import Preview
from web import pages
from web.forms import Typed, file_in, tidy
from web.panel import wording
from web.panel.access import after, done, panel_router, show
from web.visit import Caller, Visit

router = panel_router("/import")

SHORT = 200  # licenses, which are imported while the browser waits
_PROGRESS = "/admin/import/progress"


@router.get("")
@needs(Permission.DATA)
async def ask(request: Request, visit: Caller) -> Response:
    return show(
        request,
        "import",
        run=await import_runs.latest_run(visit.desk),
        tools=[tool.name for tool in tools.TOOLS],
        fields=vocabulary.COLUMNS,
    )


@router.post("")
@needs(Permission.DATA)
async def take(
    request: Request,
    visit: Caller,
    kept: Annotated[str, Form()] = "",
    what: Typed = "",
    dates: Annotated[Order | None, Form()] = None,
    encoding: Typed = "",
    sheet: Annotated[str, Form(max_length=200)] = "",
    empty_end: Annotated[EmptyEnd | None, Form()] = None,
    update: Typed = "",
    seen: Typed = "",
    confirm: Typed = "",
) -> Response:
    product, _, plan = what.partition("/")
    choices = Choices(
        *(product or None, plan or None, dates, encoding or None),
        columns=await _pairs(request, "column"),
        statuses=await _pairs(request, "status"),
        names=await _pairs(request, "name"),
        empty_end=empty_end,
        update=bool(update),
        sheet=sheet or None,
    )
    texts, problem = pages.texts_for(request), ""
    run = await import_runs.latest_run(visit.desk)
    if confirm and run and run.state == "running":
        return done(request, "import-busy", to=_PROGRESS, kind="warn")
    try:
        content = await file_in(request) or base64.b64decode(kept)
        try:
            preview = await imports.preview(visit.desk, content, choices)
        except license_table.BadTable as error:  # the vendor keeps the file, if a column did it
            if not choices.columns:
                raise
            problem = texts.plain("import-refused", cause=_said(texts, str(error)))
            choices = replace(choices, columns={})
            preview = await imports.preview(visit.desk, content, choices)
    except ValueError as error:
        cause = _said(texts, str(error))
        return done(request, "import-refused", to="/admin/import", kind="bad", cause=cause)
    if confirm and not (preview.question or problem):
        if seen in ("", _digest(choices)):
            return await _carry_out(request, visit, preview)
        problem = texts.plain("import-changed")
    return _show_preview(request, content, choices, preview, problem)


@router.get("/progress")
@needs(Permission.DATA)
async def progress(request: Request, visit: Caller) -> Response:
    if (run := await import_runs.latest_run(visit.desk)) is None:
        return RedirectResponse("/admin/import", 303)
    response = show(request, "import_progress", run=run, outcome=_outcome(request, run))
    if run.state == "running":
        response.headers["Refresh"] = "2"
    return response


async def _carry_out(request: Request, visit: Visit, preview: Preview) -> Response:
    if (run := await import_runs.begin_run(visit.desk, preview)) is None:
        return done(request, "import-busy", to=_PROGRESS, kind="warn")
    if preview.total > SHORT:
        rest = BackgroundTask(import_runs.see_through, visit.desk, visit.actor, preview, run)
        return RedirectResponse(_PROGRESS, 303, background=rest)
    await import_runs.see_through(visit.desk, visit.actor, preview, run)
    if run.state == "failed":
        return RedirectResponse(_PROGRESS, 303)
    return after(request, _outcome(request, run), to="/admin/licenses")


def _outcome(request: Request, run: Run) -> str:
    texts = pages.texts_for(request)
    news = texts.plain("import-done", added=run.added, known=run.known, bad=run.left_out)
    corrected = texts.plain("import-corrected", count=run.corrections)
    return f"{news} {corrected}" if run.corrections else news


def _show_preview(
    request: Request, content: bytes, choices: Choices, preview: Preview, problem: str
) -> Response:
    texts = pages.texts_for(request)

    def status_name(word: str) -> str:
        return texts.plain("import-no-status") if word == vocabulary.EMPTY else word

    asked = preview.question[0] if preview.question else None
    asked = "key" if asked == "column" and not preview.facts else asked
    facts = preview.facts | {"word": status_name(preview.facts.get("word", ""))}
    return show(
        request,
        "import_preview",
        preview=preview,
        choices=choices,
        problem=problem,
        kept=base64.b64encode(content).decode(),
        seen=_digest(choices),
        what=f"{choices.product}/{choices.plan}" if choices.product else "",
        asked=asked,
        question=asked and texts.plain(f"import-ask-{asked.replace('_', '-')}", **facts),
        answers={
            "sheet": tuple(preview.sheets),
            "encoding": tuple(license_table.CODE_PAGES),
            "dates": get_args(Order),
            "empty_end": get_args(EmptyEnd),
        },
        answered={n: getattr(choices, n) for n in ("sheet", "encoding", "dates", "empty_end")},
        meanings={
            field: wording.word(texts, "import-field", field)
            for field in (vocabulary.IGNORE, *vocabulary.COLUMNS)
        },
        statuses=vocabulary.STATUSES,
        status_name=status_name,
        said=partial(_said, texts),
    )


async def _pairs(request: Request, name: str) -> dict[str, str]:
    sent = (tidy(str(each)).partition("=") for each in (await request.form()).getlist(name))
    return {theirs: ours for ours, _, theirs in sent if theirs}


def _digest(choices: Choices) -> str:
    """Tells whether what is confirmed is what was previewed. Corrections are always shown."""
    pairs = [sorted(each.items()) for each in (choices.columns, choices.statuses, choices.names)]
    rest = replace(choices, columns={}, statuses={}, names={}, update=False)
    return hashlib.sha256(ascii((rest, pairs)).encode()).hexdigest()


def _said(texts: Texts, english: str) -> str:
    """The importer's own words."""
    return texts.translated("import-says-", english)
