import re

import pytest

from licensing.formats.license_key import canonical, is_meant_as_key, keys_in, new_key


def test_keys_hold_80_bits_and_no_look_alikes():
    keys = {new_key() for _ in range(500)}
    assert len(keys) == 500
    assert all(re.fullmatch(r"[A-Z2-9]{4}(-[A-Z2-9]{4}){3}", key) for key in keys)
    alphabet = set("".join(keys)) - {"-"}
    assert len(alphabet) == 32
    assert not alphabet & set("01OI")


@pytest.mark.parametrize(
    "typed",
    [
        "abce-hkm3-ptxy-2459",
        " ABCE HKM3  PTXY 2459\n",
        "ABCE—HKM3–PTXY − 2459",
        "ABCEHKM3PTXY2459",
        "АВСЕ-НКМЗ-РТХУ-2459",
        "авсе-нкмз-ртху-2459",
        "ＡＢＣＥ－ＨＫＭ３－ＰＴＸＹ－２４５９",
        "ABCE\u200b-HKM3-PTXY-2459",
    ],
)
def test_a_key_is_read_as_people_type_it(typed):
    assert canonical(typed) == "ABCEHKM3PTXY2459"
    assert keys_in(f"Here is that code: {typed}. Best wish")[0] == "ABCEHKM3PTXY2459"
    assert is_meant_as_key(typed)


@pytest.mark.parametrize("words", ["what does that mean", "hello", "unsubscribe-me", "Привет!"])
def test_words_are_not_taken_for_a_key(words):
    assert not is_meant_as_key(words)
