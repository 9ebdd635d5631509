"""What a seat is tied to: a machine, a dongle, either, or both."""

from db.tables import Seat
from licensing.catalog import Terms
from licensing.errors import Code, Refused
from licensing.formats import fingerprints
from licensing.formats.device_request import DeviceRequest


def fits(seat: Seat, request: DeviceRequest, terms: Terms, *, checking: bool = False) -> bool:
    """Whether the request comes from the hardware that the seat is bound to.

    The comparison is always with the hardware that first took the seat, or the seat could migrate
    to another machine one part at a time. `checking` marks a validation, which a seat that is not
    `strict` passes by its hash alone.
    """
    name, first = request.hash.lower(), seat.request.get("components", {})
    if request.key_id or is_for_app(seat):  # an app's file unlocks one hash, and nothing else
        return name == seat.name
    if checking and not seat.strict:
        named = name in (seat.name, seat.later_name)
    elif request.components:
        named = name == seat.name and not fingerprints.contradict(
            first, request.components, terms.tolerance
        )
    else:  # without components, only the seat's latest hash matches
        named = name == (seat.later_name or seat.name)
    machine = named or fingerprints.within_tolerance(
        first.items(), request.components, terms.tolerance
    )
    dongle = seat.request.get("dongle")
    if dongle is None or request.dongle is None or terms.binding in ("none", "machine"):
        return machine
    same: bool = dongle == request.dongle
    return {"dongle": same, "either": machine or same, "both": machine and same}[terms.binding]


def is_for_app(seat: Seat) -> bool:
    return "key_id" in seat.request


def unlocks(seat: Seat) -> tuple[object, ...]:
    """The hash and hardware that the seat's files work on. Equal results mean the same machine."""
    return seat.name, *sorted(_hardware(seat).items())


def changes_machine(seat: Seat, request: DeviceRequest) -> bool:
    """Whether an app asks for a seat that is tied to hardware, which may be another machine's."""
    return bool(request.key_id and _hardware(seat))


def require_met(terms: Terms, request: DeviceRequest) -> None:
    """Refuse a request that lacks the dongle which the terms require.

    A licensify app is exempt: it knows no dongles, so its files are always tied to the device.
    """
    if terms.binding in ("dongle", "both") and request.key_id is None and not request.dongle:
        raise Refused(Code.DONGLE_NEEDED)


def note_return(seat: Seat, request: DeviceRequest) -> None:
    """Update the seat from its device's latest request, without changing what it is bound to."""
    seat.later_name = None if request.hash.lower() == seat.name else request.hash.lower()
    if request.key_id:
        seat.request = seat.request | request.stored()  # its app may hold a newer key by now
    else:
        seat.request = seat.request | request.model_dump(
            include={"details", "pinned"}, exclude_defaults=True
        )


def learn_dongle(seat: Seat, request: DeviceRequest, terms: Terms) -> None:
    """Bind a seat that has no dongle to the first one shown, once its plan requires dongles."""
    if terms.binding in ("dongle", "both") and request.dongle and "dongle" not in seat.request:
        seat.request = seat.request | {"dongle": request.dongle}


def shows_only_a_hash(seat: Seat, request: DeviceRequest) -> bool:
    """Whether a request leaves out the hardware that the seat's own machine would show."""
    return bool(_hardware(seat)) and not (request.components or request.dongle)


def claim(seat: Seat, terms: Terms, *, may_roam: bool = True) -> dict[str, object]:
    """The binding as `license.lic` holds it."""
    components = _hardware(seat)
    dongle, kind = components.pop("dongle", None), terms.binding
    if (kind == "either" and not dongle) or (kind == "none" and not may_roam):
        kind = "machine"
    machine = {"hash": seat.name, "components": components, "tolerance": terms.tolerance}
    if seat.strict and (serial := fingerprints.lone_serial(components)):
        machine["serial"] = serial
    return {
        "kind": kind,
        **(machine if kind in ("machine", "either", "both") else {}),
        **({"dongle": dongle} if kind in ("dongle", "either", "both") else {}),
    }


def _hardware(seat: Seat) -> dict[str, str]:
    """The components and the dongle that took the seat. An app's seat is tied to none."""
    first = {} if is_for_app(seat) else seat.request
    return {**first.get("components", {}), **{k: first[k] for k in ["dongle"] if k in first}}
