import pytest


@pytest.fixture
def hire(office, admin):
    async def hire(role, name="Sam"):
        person = office.person(name, username=name.lower())
        await person.says("/start")
        await admin.says(f"/staff add @{name} {role}")
        await person.hears()
        return person

    return hire
