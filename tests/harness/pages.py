"""The pages that customers use, over plain HTTP."""

import base64
import re

import aiohttp

EMAIL, PASSWORD = "ann@example.com", "correct horse"


async def post_request(api, content, language="en", **fields):
    form = aiohttp.FormData(fields)
    form.add_field("file", content, filename="request")
    headers = {"Accept-Language": language}
    async with aiohttp.request("POST", api.url, data=form, headers=headers) as response:
        return await response.text()


async def take_offered_move(api, page):
    """Press the first Replace button."""
    fields = re.findall(r'name="(again|key|seat)" value="(.*?)"', page)[:3]
    return await post_request(api, b"", **dict(fields))


def file_on(page):
    return base64.b64decode(re.search(r'name="content" value="(.+?)"', page)[1])


async def submit(link, password=PASSWORD, again=None):
    form = {"password": password, "again": again or password}
    async with aiohttp.request("POST", link, data=form) as response:
        return response.status, await response.text()


def link_in(text):
    return re.search(r"http://\S+", text)[0]
