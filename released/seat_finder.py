"""A yes or no for a key and a machine, for a program that embeds the desk."""

from contextlib import suppress

from db.preloading import Hint
from db.tables import License
from licensing.activation import validation
from licensing.desk import Desk
from licensing.errors import Refused
from licensing.formats import license_key
from licensing.formats.device_request import DeviceRequest
from licensing.work import ITSELF, Work


class SeatFinder:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk

    async def passing(self, product: str, key: str, machine_id: str) -> License | None:
        """The license, if the check passes."""
        request = DeviceRequest(product=product, hash=machine_id)

        async def check(work: Work) -> License:
            license, _ = await validation.named_by(work, request, key=key)
            return (await validation.validate(work, license=license, request=request)).license

        await self._desk.refresh()
        with suppress(Refused):
            hint = Hint(license_key.canonical(key), machine=machine_id.lower())
            return await self._desk.check(check, ITSELF, hint)
        return None
