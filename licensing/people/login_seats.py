"""Finding a login its seat."""

from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from db.adding import insert
from db.queries import credentials
from db.tables import Customer, License, Login, Seat
from licensing.activation import moves, seats
from licensing.errors import Code, Refused
from licensing.formats.device_request import DeviceRequest
from licensing.licenses import grants, held_seats, leases, standing
from licensing.work import Work


async def take(
    work: Work,
    customer: Customer,
    license: License,
    machine: dict[str, Any] | None,
    *,
    replace: bool = False,
) -> Seat:
    """Seat a login: on its machine's seat, a free one, or, as a move, a logged-out machine's.

    With `replace`, the seat of a machine that is still in use may be moved too.
    """
    logins = await credentials.logins_of(work.session, customer.id)
    live = _live(work, logins)
    _give_back_dead(work, license, await leases.reclaim(work, license), live)
    taken = await held_seats.stalest_first(work, license)
    idle = [seat for seat in taken if _is_idle(seat, live)]
    spare = next(iter(idle or (taken if replace else ())), None)
    spare = None if leases.floats(license) else spare
    if machine is None:
        return await _without_machine(work, customer, license, taken, live, spare)
    request = DeviceRequest.model_validate(machine | {"product": license.product})
    if spare and not standing.is_trial(license):
        found = await moves.displace(
            work, license=license, seat=spare, request=request, customer=customer
        )
    else:
        found = await seats.activate(work, license=license, request=request, customer=customer)
    if not any(seat is found.seat for seat in taken):
        found.seat.by_login = True
    for login in logins:  # a seat's logins are all on one machine
        if (
            login.seat_id == found.seat.id
            and (login.machine or request.hash).lower() != request.hash.lower()
        ):
            await work.session.delete(login)
    await work.session.flush()  # a new seat needs its id
    return found.seat


async def cheapest_first(
    work: Work,
    customer: Customer,
    choices: Sequence[License],
    machine: dict[str, Any] | None,
    *,
    replace: bool = False,
) -> list[License]:
    """The licenses that may seat this login, in the order in which to try them.

    First comes the machine's own seat, then a free one, then one that nobody is logged in on, and
    only then one that ends another login.
    """
    live = _live(work, await credentials.logins_of(work.session, customer.id))
    held = await leases.reclaim_each(work, choices)
    request = machine and DeviceRequest.model_validate(machine | {"product": choices[0].product})

    def cost(license: License) -> int | None:
        taken = _give_back_dead(work, license, held[license.id], live)
        if request and seats.seat_of(license, taken, request):
            return 0
        if len(taken) < standing.terms_of(license).seats:
            return 1
        if leases.floats(license):
            return None
        if machine is None and any(seat.device_id is None for seat in taken):
            return 2
        return 3 if any(_is_idle(seat, live) for seat in taken) else 4 if replace else None

    costs = {each.id: found for each in choices if (found := cost(each)) is not None}
    own = next((each for each in choices if costs.get(each.id) == 0), None)
    for better in takewhile(lambda each: own and each is not own, choices):
        if costs.get(better.id) == 1 and own and better.plan != own.plan:
            costs[better.id] = 0  # whoever has bought a better plan expects to get it
    return sorted((each for each in choices if each.id in costs), key=lambda each: costs[each.id])


def leave(work: Work, seat: Seat) -> None:
    """Free a departing login's seat if it has no machine, or is a lease that a login took.

    Otherwise the machine keeps its seat.
    """
    if seat.device_id is None or (seat.lease_ends_at and seat.by_login):
        leases.give_back(seat, work.now)


async def _without_machine(
    work: Work,
    customer: Customer,
    license: License,
    taken: list[Seat],
    live: dict[int, Login],
    spare: Seat | None,
) -> Seat:
    """Seat a login that names no machine.

    On a full license it replaces the oldest such login, which costs no move, or else takes `spare`.
    """
    most = standing.terms_of(license).seats
    if len(taken) >= most:
        nameless = [seat for seat in taken if seat.device_id is None]
        if nameless and not leases.floats(license):
            oldest = min(nameless, key=lambda seat: seat.id)
            leases.give_back(oldest, work.now)
            await work.session.delete(live[oldest.id])
        elif spare and not standing.is_trial(license):
            await moves.give_up(work, license, spare, DeviceRequest(**spare.request), customer)
        else:
            facts = {"seats": most, "again_at": leases.first_free_at(license, taken)}
            raise Refused(Code.MAX_ACTIVATIONS, **standing.describe(work, license), **facts)
    grants.begin(work, license)
    seat = Seat(
        license_id=license.id,
        name="login",
        by_login=True,
        customer_id=customer.id,
        taken_at=work.now,
    )
    leases.renew(work, license, seat)
    await insert(work.session, seat)
    return seat


def _live(work: Work, logins: Sequence[Login]) -> dict[int, Login]:
    """The logins that have not expired, by their seats' ids."""
    return {login.seat_id: login for login in logins if login.expires_at > work.now}


def _give_back_dead(
    work: Work, license: License, taken: list[Seat], live: dict[int, Login]
) -> list[Seat]:
    """Free the seats that existed only for a login that has ended. Returns the other seats."""
    for seat in taken:
        only_a_logins = seat.device_id is None or (seat.by_login and leases.floats(license))
        if only_a_logins and seat.id not in live:
            leases.give_back(seat, work.now)
    return [seat for seat in taken if not seat.freed_at]


def _is_idle(seat: Seat, live: dict[int, Login]) -> bool:
    """Whether a customer's seat has no live login and has never had a file.

    A machine that has had a file needs no login, so only `replace` can say that it is gone.
    """
    return bool(seat.customer_id) and not (seat.id in live or seat.file_ends_at)
