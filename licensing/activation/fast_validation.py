"""Fast path for a validation that passes: all those that wait share one query."""

from collections.abc import Sequence
from contextlib import suppress

from db.database import Unavailable
from db.queries import checks
from db.tables import License
from licensing.batches import Batches
from licensing.desk import Desk
from licensing.formats import license_key
from licensing.licenses.standing import is_good

_BATCH = 200


class SeatFinder:
    """Answers all the checks that wait with one query, which starts after they were asked.

    Nothing is cached, so a revocation fails the very next check, whichever process made it.
    """

    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._batches = Batches(self._read, size=_BATCH)

    async def passing(self, product: str, key: str, machine_id: str) -> License | None:
        """The license, if the check passes. Otherwise the full validation decides."""
        license = await self._batches.submit((license_key.canonical(key), machine_id.lower()))
        passes = license and license.product == product and is_good(license, self._desk.clock())
        return license if passes else None

    async def _read(self, asked: Sequence[tuple[str, str]]) -> list[License | None]:
        found = {}
        with suppress(Unavailable):  # the long way meets it too, but not one check after another
            async with self._desk.database.read() as session:
                found = await checks.seated(session, asked)
        return [found.get(each) for each in asked]
