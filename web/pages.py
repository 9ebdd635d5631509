"""Rendering pages: templates, languages, and the headers that keep them safe."""

import re
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from babel.numbers import format_decimal
from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from markupsafe import Markup
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.types import Scope

from licensing.errors import Code, Refused
from licensing.formats import domain_name
from licensing.messages.approvals import file_name_of
from licensing.messages.languages import DEFAULT, LANGUAGES, Texts, language_for
from web.api.refusals import ANSWERS, headers_for
from web.forms import LONGEST_MESSAGE

LOCALES = Path(__file__).with_name("locales")
LANGUAGE_COOKIE = "desk_language"  # the panel's
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",  # an address can hold a one-time link
    "X-Content-Type-Options": "nosniff",
}
_TROUBLES = {
    Code.INVALID_TOKEN: "trouble-link",
    Code.NOT_FOUND: "trouble-not-found",
    Code.METHOD_NOT_ALLOWED: "trouble-not-found",
    Code.PRODUCT_NOT_FOUND: "trouble-not-found",
    Code.FILE_UNAVAILABLE: "trouble-attachment",
    Code.PAYLOAD_TOO_LARGE: "trouble-too-large",
    Code.RATE_LIMIT_EXCEEDED: "trouble-too-often",
    Code.VALIDATION_FAILED: "trouble-form",
}


def moment(value: datetime | None) -> str:
    return f"{value:%Y-%m-%d %H:%M}" if value else "–"


@pass_context
def _number(context: Context, value: float) -> str:
    return format_decimal(value, locale=context["language"].replace("-", "_"))


def _labelled(cells: Markup, headings: Sequence[str]) -> Markup:
    """Give each cell of a row its column's heading, for phones, which show no header row."""
    labels = (Markup('<td data-label="{}"').format(heading) for heading in headings)
    return Markup(re.sub(r"<td\b", lambda cell: str(next(labels, cell[0])), cells))


templates = Environment(
    loader=PackageLoader("web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
templates.filters |= {"moment": moment, "number": _number, "labelled": _labelled}
templates.filters |= {"readable_domain": domain_name.readable}
templates.globals |= {
    "LANGUAGES": LANGUAGES,
    "LONGEST_MESSAGE": LONGEST_MESSAGE,
    "file_name_of": file_name_of,
}


def texts_for(request: Request) -> Texts:
    """The language that the address names, else the one chosen before, else the browser's."""
    accepted = re.findall(r"(?:^|,)\s*([\w-]+)", request.headers.get("accept-language", "")[:200])
    chosen = (request.query_params.get("lang"), request.cookies.get(LANGUAGE_COOKIE))
    wanted = map(language_for, (*chosen, *accepted))
    return Texts(LOCALES, next(filter(None, wanted), DEFAULT))


def page(request: Request, template: str, status: int = 200, /, **context: object) -> Response:
    texts = texts_for(request)

    def say(message: str, /, **facts: object) -> Markup:
        return Markup(texts.say(message, facts))  # it escapes what it fills in

    visit = request.scope.get("visit")
    vendor = visit.desk.catalog.vendor_name if visit else None
    html = templates.get_template(template).render(
        request=request, language=texts.language, say=say, vendor=vendor, **context
    )
    return HTMLResponse(html, status, HEADERS)


def attachment(name: str) -> dict[str, str]:
    """The headers of a download. `name` is the desk's own, never a user's."""
    return HEADERS | {"Content-Disposition": f'attachment; filename="{name}"'}


def trouble(scope: Scope, refusal: Refused) -> Response:
    status = 410 if refusal.code == Code.INVALID_TOKEN else ANSWERS.get(refusal.code, (400,))[0]
    message = _TROUBLES.get(refusal.code, "trouble-other")
    response = page(Request(scope), "trouble.html", status, message=message)
    response.headers.update(headers_for(status, refusal))
    return response
