"""Telegram's HTML, as the reader sees it and as it is refused."""

import pytest

from bot.loopback.markup import visible_text
from bot.loopback.wire import ApiError


@pytest.mark.parametrize(
    ("html", "text"),
    [
        ("<b>a <I>b</i></b> > c & d", "a b > c & d"),
        ("&lt;b&gt; &amp;lt; &quot; &#39; &#x27; &nbsp;", "<b> &lt; \" ' ' &nbsp;"),
        ('<a href="tg://user?id=1>2">link</a>', "link"),
        ('<blockquote expandable><span class="tg-spoiler">x</span></blockquote>\n', "x"),
    ],
)
def test_tags_vanish_and_entities_are_unescaped_once(html, text):
    assert visible_text(html, "HTML") == text


@pytest.mark.parametrize(
    ("html", "reason"),
    [
        ("я < 3", 'Unsupported start tag "" at byte offset 3'),
        ("a<br>b", 'Unsupported start tag "br"'),
        ("a<", "Unclosed start tag"),
        ("<b>a", "Can't find end tag"),
        ("a</b>", "Unexpected end tag"),
        ("<b>a</b", "Unclosed end tag"),
        ("<b><i>a</b></i>", "Unmatched end tag"),
        ("<span>a</span>", "must have class"),
    ],
)
def test_broken_html_fails_the_whole_text(html, reason):
    with pytest.raises(ApiError, match=f"can't parse entities: .*{reason}"):
        visible_text(html, "HTML")


def test_without_a_parse_mode_nothing_is_markup():
    assert visible_text("<b> &lt;", None) == "<b> &lt;"
