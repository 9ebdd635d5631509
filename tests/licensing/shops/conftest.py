import pytest

from db.tables import License
from licensing.licenses.standing import status
from tests.harness.databases import rows


@pytest.fixture
def held(desk):
    """Each license's status and whole days left."""

    async def held():
        now = desk.clock()
        made = sorted(await rows(desk, License), key=lambda each: (each.created_at, each.plan))
        return [
            (status(e, now), e.ends_at and round((e.ends_at - now).total_seconds() / 86400))
            for e in made
        ]

    return held
