import pytest

from tests.sdk.dart import paseto_service as service
from tests.sdk.site_servers import listening


@pytest.fixture
async def paseto_service():
    async with listening(service.handle) as url:
        yield url
