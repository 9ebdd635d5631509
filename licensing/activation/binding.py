"""What a seat is tied to: a machine, a dongle, either, or both."""

from db.tables import Seat
from licensing.catalog import Terms
from licensing.errors import Code, Refused
from licensing.formats import fingerprints
from licensing.formats.device_request import DeviceRequest


def fits(seat: Seat, request: DeviceRequest, terms: Terms) -> bool:
    """Always against what first took the seat, or it could walk away one part at a time."""
    first = seat.request.get("components", {}).items()
    machine = request.hash.lower() in (seat.name, seat.later_name) or (
        fingerprints.within_tolerance(first, request.components, terms.tolerance)
    )
    dongle = seat.request.get("dongle")
    if dongle is None or request.dongle is None or terms.binding in ("none", "machine"):
        return machine
    same: bool = dongle == request.dongle
    return {"dongle": same, "either": machine or same, "both": machine and same}[terms.binding]


def require_met(terms: Terms, request: DeviceRequest) -> None:
    """A licensify app knows no dongles, so its files are always tied to the device."""
    if terms.binding in ("dongle", "both") and request.key_id is None and not request.dongle:
        raise Refused(Code.DONGLE_NEEDED)


def note_return(seat: Seat, request: DeviceRequest) -> None:
    """Take what the seat's device now says, but for what the seat is tied to."""
    if request.hash.lower() != seat.name:
        seat.later_name = request.hash.lower()
    if request.key_id:
        seat.request = seat.request | request.stored()  # its app may hold a newer key by now
    else:
        seat.request = seat.request | request.model_dump(
            include={"details", "pinned"}, exclude_defaults=True
        )


def claim(seat: Seat, terms: Terms) -> dict[str, object]:
    """The binding as `license.lic` holds it."""
    first = DeviceRequest(**seat.request)
    kind = "machine" if terms.binding == "either" and not first.dongle else terms.binding
    machine = {"hash": seat.name, "components": first.components, "tolerance": terms.tolerance}
    return {
        "kind": kind,
        **(machine if kind in ("machine", "either", "both") else {}),
        **({"dongle": first.dongle} if kind in ("dongle", "either", "both") else {}),
    }
