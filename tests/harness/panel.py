"""The admin panel, over plain HTTP."""

import re


class Panel:
    """An admin's session over plain HTTP."""

    def __init__(self, session, api):
        self.session, self.api = session, api

    async def get(self, path):
        async with self.session.get(self.api.url + path) as response:
            return response.status, await response.text()

    async def post(self, path, **form):
        token = re.search(r'name="csrf" value="(\w+)"', (await self.get("/admin/import"))[1])[1]
        async with self.session.post(self.api.url + path, data={"csrf": token} | form) as response:
            return await response.text()


async def panel_link(admin):
    return re.search(r"http://\S+", (await admin.says("/panel")).text)[0]
