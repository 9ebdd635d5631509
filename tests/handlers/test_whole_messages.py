"""A conversation with support loses nothing, in chat, the panel, the portal and mail."""

import html
import json
import re

import aiohttp
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.loopback.markup import utf16_length, visible_text
from db.tables import Remark
from handlers import long_texts
from tests.harness.databases import rows
from tests.harness.pages import EMAIL
from tests.harness.portal import Browser

LONG = {
    "words": ("begin " + "lorem ipsum " * 400)[:4085] + " end",
    "json": json.dumps({f"<{n}>": "&" for n in range(200)}),
    "emoji": "😀" * 2048,
}


@pytest.mark.parametrize("text", LONG.values(), ids=LONG)
async def test_a_long_message_arrives_whole_both_ways(text, alice, admin, panel):
    await alice.buys_key("yearly")
    await alice.says("/support")
    await alice.says(text)
    assert text in (await admin.hears()).text
    await admin.presses("Reply")
    await admin.says(text)
    assert text in (await alice.hears()).text
    await panel.post("/admin/pending/1/reply", message=text)
    assert text in (await alice.hears()).text
    assert html.unescape((await panel.get("/admin/pending"))[1]).count(text) == 3
    await admin.says("/pending")
    await admin.presses("Question")
    assert (await admin.presses("Whole conversation")).text.count(text) == 3


async def test_a_long_appeal_arrives_whole(alice, admin):
    license = await alice.buys_key("yearly")
    await admin.says(f"/revoke {license.key}")
    await alice.hears()
    await alice.presses("Appeal")
    await alice.says(LONG["words"])
    assert LONG["words"] in (await admin.hears()).text
    assert "Approved" in (await admin.presses("Approve")).text


@given(
    st.lists(
        st.tuples(
            st.sampled_from(["", "b", "blockquote"]),
            st.text("a <&😀\n", min_size=1, max_size=5),
            st.integers(1, 1500),
        ),
        max_size=4,
    )
)
@settings(max_examples=40, derandomize=True, deadline=None)
def test_a_text_is_split_into_parts_that_telegram_takes(pieces):
    escaped = ((tag, html.escape(words * times)) for tag, words, times in pieces)
    text = "".join(f"<{tag}>{words}</{tag}>" if tag else words for tag, words in escaped)
    shown = [visible_text(part, "HTML") for part in long_texts.split(text)]
    assert all(0 < utf16_length(each) <= 4096 for each in shown)
    assert "".join("".join(shown).split()) == "".join(visible_text(text, "HTML").split())


def album(person, **first):
    for number, kind in enumerate(("photo", "video", "photo")):
        caption = first if number == 0 else {"caption": "third"} if number == 2 else {}
        person.user.send_media(kind, b"part %d" % number, media_group_id="7", **caption)


@pytest.mark.parametrize("way", ["prompt", "caption", "unasked", "appeal"])
async def test_an_album_arrives_with_its_captions_and_one_confirmation(way, alice, admin):
    if way == "prompt":
        await alice.says("/support")
    if way == "appeal":
        await admin.says(f"/revoke {(await alice.buys_key()).key}")
        await alice.hears()
        await alice.presses("Appeal")
    await admin.hears()
    album(alice, caption="/support first" if way == "caption" else "first")
    assert len(await alice.hears()) == 1
    if way == "unasked":
        await alice.presses("Ask the team")
    heard = await admin.hears()
    assert heard.files == [b"part 0", b"part 1", b"part 2"]
    assert "first" in heard.text and "third" in heard.text
    await admin.presses("Reply")
    album(admin, caption="mine")
    assert len(await admin.hears()) == 1
    assert (await alice.hears()).files == heard.files
    await admin.says("a note to myself")
    assert await alice.hears() == []


@pytest.mark.parametrize("kind", ["video", "voice", "audio", "animation", "video_note", "sticker"])
async def test_any_kind_of_file_goes_both_ways_and_to_the_panel(kind, alice, admin, panel, api):
    await alice.says("/support")
    alice.user.send_media(kind, b"<script>", caption="listen")
    [card, file] = await admin.hears()
    assert ("listen" in card.text, file.file, kind in file.raw) == (True, b"<script>", True)
    await admin.presses("Reply")
    admin.user.send_media(kind, b"answer")
    assert (await alice.hears()).file == b"answer"
    link = re.search(r'href="(/admin/pending/1/files/\d+)"', (await panel.get("/admin/pending"))[1])
    async with panel.session.get(api.url + link[1]) as response:
        assert await response.read() == b"<script>"
        assert response.headers["Content-Disposition"].startswith("attachment")


async def test_a_link_behind_a_word_arrives(alice, admin):
    alice.user.send_link("/support 😀 see ", "this", "https://example.com/log?a=1&b=2")
    assert "😀 see this (https://example.com/log?a=1&b=2)" in (await admin.hears()).text


async def test_close_sends_what_was_typed_and_spares_a_new_message(alice, admin, panel):
    async def press_close(page, **typed):
        seen = re.search(r'name="seen" value="(\d+)"', page)[1]
        return await panel.post("/admin/pending/1/decide", verdict="decline", seen=seen, **typed)

    await alice.says("/support First")
    [card], (_, stale) = await admin.hears(), await panel.get("/admin/pending")
    await alice.says("And another thing")
    assert "stays open" in (await admin.presses("Close", card)).text
    assert "stays open" in await press_close(stale, message="Try again")
    assert "Try again" in (await alice.hears()).text
    assert "Closed." in await press_close((await panel.get("/admin/pending"))[1], message="Done")
    assert "Done" in (await alice.hears()).text
    assert "And another thing" not in (await panel.get("/admin/pending"))[1]
    assert "And another thing" in (await panel.get("/admin/pending/1"))[1]


async def test_a_customer_with_no_telegram_asks_in_the_portal(mailbox, account, admin, api, desk):
    await admin.says("/staff add kim@acme.example support")
    jars = [aiohttp.CookieJar(unsafe=True) for _ in range(2)]
    async with aiohttp.ClientSession(cookie_jar=jars[0]) as session:
        ann = Browser(session, api)
        assert 'href="/account/help"' in (await ann.sign_in()).html
        mailbox.unread()
        for _ in range(2):
            assert "has your message" in (await ann.post("/account/help", message="<b>Why?")).text
    assert (await admin.hears()).text.count("<b>Why?") == 1
    [to_kim] = mailbox.unread()
    assert to_kim.to == "kim@acme.example" and "<b>Why?" in to_kim.text
    await admin.presses("Reply")
    await admin.does(admin.user.send_photo, "Like this")
    [answer] = mailbox.unread()
    assert (answer.to, "Like this" in answer.text, answer.files) == (EMAIL, True, [b"photo"])
    async with aiohttp.ClientSession(cookie_jar=jars[1]) as session:
        ann = Browser(session, api)
        await ann.get(answer.link("/account/help"))
        page = await ann.sign_in()
        assert "<b>Why?" in page.text and "Like this" in page.text and "Admin" not in page.text
        assert (
            await ann.get(re.search(r'src="(/account/help/[^"]*)', page.html)[1])
        ).body == b"photo"
    await admin.says(f"/erase {EMAIL}")
    await admin.presses("Erase")
    assert await rows(desk, Remark) == []
