"""Answering a request file that came over HTTP, from the activation page or from an app."""

from contextlib import nullcontext
from dataclasses import dataclass
from typing import NamedTuple

from licensing.activation import issuing, moves, requests, seats, uploads
from licensing.activation.issuing import IssuedFile
from licensing.activation.seats import Activation
from licensing.errors import Code, Refused
from licensing.formats import license_key
from licensing.formats.device_request import DeviceRequest
from licensing.people import members
from licensing.work import Work
from web import activation_hints
from web.visit import Visit


@dataclass(frozen=True)
class Asked:
    content: bytes
    key: str = ""  # as it was typed, perhaps among other words
    product: str | None = None  # for a hardware id that names none
    seat_id: int | None = None  # the seat to move, if all are taken
    replace: bool = False  # move the stalest seat, if all are taken
    warns: bool = False  # give no trial to a device that has a paid seat
    only_for: str | None = None  # the one product whose request this may be


class Answer(NamedTuple):
    work: Work  # committed
    activation: Activation
    issued: IssuedFile


async def answer(visit: Visit, asked: Asked) -> Answer | None:
    """Seat a request's device by its key, or on a trial. None if it is to be warned first."""
    key, product = asked.key, asked.product
    async with visit.guessing(key) if key else nullcontext(), visit.look() as work:
        if (known := await members.key_in(work, key)) is None and key:
            raise Refused(Code.INVALID_LICENSE)
        if known and known != license_key.candidates_in(key)[0]:
            await visit.count_guess(key)  # or a known key would make those before it free
        if known:
            product = (await members.by_key(work, known, asked.only_for))[1].product
    reading = uploads.reading_of(asked.content, work.catalog, work.keyring, work.now, product)
    async with visit.work() as work:
        request = await uploads.accept(work, reading)
        if asked.only_for not in (None, request.product):
            raise Refused(Code.APP_MISMATCH, app_id=request.app_id)
        if known:
            activation = await _by_key(work, known, request, asked)
        elif asked.warns and await activation_hints.trial_would_replace_paid(work, request):
            return None
        else:
            new_trials = work.catalog.product(request.product).web_trials
            activation = await requests.answer(
                work, request=request, customer=None, new_trials=new_trials
            )
        return Answer(work, activation, await issuing.issue(work, activation, named=bool(known)))


async def _by_key(work: Work, key: str, request: DeviceRequest, asked: Asked) -> Activation:
    work, license = await members.by_key(work, key)
    async with moves.offered(work, license):
        if asked.seat_id or asked.replace:
            return await moves.take_over(
                work, license=license, request=request, seat_id=asked.seat_id
            )
        return await seats.activate(work, license=license, request=request)
