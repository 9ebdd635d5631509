from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from licensing.formats.domain_name import canonical, licensable, readable


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("HTTPS://user@WWW.Example.com:443/shop?a#b", "example.com"),
        ("ｅｘａｍｐｌｅ。com", "example.com"),
        ("BÜCHER.de", "xn--bcher-kva.de"),
        ("faß.de", "xn--fa-hia.de"),
        ("www.com", "www.com"),
        ("evil.com\\@localhost", "evil.com"),
        ("http://[0:0::1]:80/", "::1"),
    ],
)
def test_spellings_of_one_domain(typed, expected):
    assert canonical(typed) == expected


@pytest.mark.parametrize(
    "typed",
    ["", "a b.com", "a..com", "-a.com", "1.2.3", "a\0.com", "*", "*.com", "*.co.uk", "*.github.io"],
)
def test_what_is_no_domain_or_covers_a_public_suffix(typed):
    with pytest.raises(ValueError, match=r"domain|suffix"):
        licensable(typed)


@given(st.text() | st.text("w.:/[]%@aZ1é-", max_size=14))
def test_a_canonical_domain_stays_as_it_is(typed):
    domain = None
    with suppress(ValueError):
        domain = canonical(typed)
    assert domain is None or canonical(domain) == domain


@pytest.mark.parametrize("typed", ["пример.рф", "*.пример.рф", "shop.例子.tw", "xn--0.com", "::1"])
def test_a_domain_reads_as_it_was_typed(typed):
    assert readable(licensable(typed)) == typed
