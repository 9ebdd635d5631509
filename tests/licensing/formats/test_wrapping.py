import base64
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given

from licensing.errors import Code, Refused
from licensing.formats.wrapping import requests_in, unzipped
from tests.harness.app import DART
from tests.harness.fuzz import damaged, zipped

CLASSIC = base64.b64decode(DART["classic"]["requests"][0]["file"])
TOKEN = DART["current"]["requests"][0]["token"].encode()


def wrapped(text, width, joint):
    return joint.join(text[start : start + width] for start in range(0, len(text), width))


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (base64.b64encode(CLASSIC).decode(), CLASSIC),
        (base64.urlsafe_b64encode(CLASSIC).decode().rstrip("="), CLASSIC),
        (TOKEN.decode(), TOKEN),
        (base64.b64encode(TOKEN + b"\n").decode(), TOKEN),
    ],
    ids=["base64", "base64url", "token", "token in base64"],
)
def test_a_request_is_found_however_it_was_wrapped_or_saved(text, meant):
    forms = [
        f"{text}\r\n",
        f'"{text}"',
        f"My request: {text} thanks a lot",
        f"My v4.local. token: {text}.",
    ]
    forms += [wrapped(text, w, joint) for w in range(20, 81) for joint in ("\r\n", " ", "\n> ")]
    for form in [*forms, wrapped(text, 30, "\u200b")]:
        for encoding in ("utf-8-sig", "utf-16"):
            assert meant in requests_in(form.encode(encoding)), form


def test_what_a_file_manager_adds_to_a_zip_is_left_aside():
    files = {
        "a/": b"",
        "a/request.mlr": CLASSIC,
        "__MACOSX/a/._request.mlr": b"x",
        ".DS_Store": b"",
    }
    assert unzipped(zipped(files), 1000) == CLASSIC


@pytest.mark.parametrize(
    ("archive", "code"),
    [
        (zipped({"a": CLASSIC, "b": CLASSIC}), Code.FILE_IS_ARCHIVE),
        (zipped({"a": CLASSIC}, zipfile.ZIP_BZIP2), Code.FILE_IS_ARCHIVE),
        (zipped({"a": bytes(10_000_000)}), Code.FILE_TOO_LARGE),
    ],
    ids=["two files", "bzip2", "a bomb"],
)
def test_other_zips_are_refused(archive, code):
    with pytest.raises(Refused) as refusal:
        unzipped(archive, 1000)
    assert refusal.value.code == code


@given(damaged(zipped({"a": CLASSIC})))
def test_no_bytes_break_the_zip_reader(archive):
    with suppress(Refused):
        assert len(unzipped(archive, 1000)) <= 1000


@given(damaged(base64.b64encode(CLASSIC)) | damaged(TOKEN))
def test_no_bytes_break_the_search_for_a_request(content):
    assert all(each.startswith((b"LCRQ", b"v4.local.")) for each in requests_in(content))
