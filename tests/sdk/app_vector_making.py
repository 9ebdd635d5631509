"""Writes sdk/vectors/app_licenses.json: `python -m tests.sdk.app_vector_making`.

Every verdict here is stated outright, and none is taken from a kit. The keys come from their names,
so the file changes only where a case does.
"""

import hashlib
import json
from datetime import timedelta

import pyseto
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from licensing.formats import paserk
from tests.harness.app import START
from tests.sdk.vector_making import write

APP_ID, DEVICE = "com.example.planner", "this-device"
FOR_LIFE = {"exp": "2199-12-31T23:59:00.000Z", "ends_at": None}
ELSEWHERE = {"metadata": {"deviceHash": "another-device"}}
LOCKED = {"days_left": 0, "features": [], "limits": {}}


def day(number, **more):
    return f"{START + timedelta(days=number, **more):%Y-%m-%dT%H:%M:%S}.000Z"


def term(issued, ends):
    return {"iat": day(issued), "exp": day(ends), "ends_at": day(ends)}


def updates(until):
    return FOR_LIFE | {"metadata": {"deviceHash": DEVICE, "updatesUntil": until}}


def secret_of(key):
    return hashlib.sha256(f"test vectors: {key}".encode()).digest()


def public_of(key):
    return paserk.public_text(Ed25519PrivateKey.from_private_bytes(secret_of(key)).public_key())


def token(*, key="desk", without=(), **changes):
    """A license as the desk writes it, for 30 days from day 0 unless `changes` say otherwise."""
    claims = {
        "sub": "L1",
        **term(0, 30),
        "iss": "license-desk",
        "app_id": APP_ID,
        "type": "pro",
        "features": {"export": True, "sync": False, "theme": "тёмная", "seats": 0, "note": ""},
        "limits": {"projects": 20},
        "trial": False,
        "metadata": {"deviceHash": DEVICE},
    } | changes
    kept = {name: value for name, value in claims.items() if name not in without}
    signer = pyseto.Key.from_asymmetric_key_params(4, d=secret_of(key))
    return pyseto.encode(signer, json.dumps(kept, ensure_ascii=False).encode()).decode()


def run(status, install=None, *, on=0, device=DEVICE, keys=("desk",), released=None, **facts):
    return {
        "clock": day(on),
        "device_hash": device,
        "public_keys": [public_of(key) for key in keys],
        "released_at": released,
        "install": install,
        "verdict": {"status": status, **facts},
    }


def file_cases():
    good = token()
    shows = {"license_id": "L1", "type": "pro", "trial": False, "limits": {"projects": 20}}
    not_claims = [
        *(token(without=[name]) for name in ("sub", "iat", "exp", "app_id", "type")),
        *(token(exp=exp) for exp in (1893456000, "soon", "2030-01-01T00:00:00")),
        token(exp="999999-01-01T00:00:00Z"),
        *(token(ends_at=False), token(trial="no"), token(features=[]), token(limits=7)),
        *(token(metadata={"deviceHash": 7}), token(**updates("soon"))),
    ]
    return {
        "no license": [run("NO_LICENSE", license_id=None, **LOCKED)],
        "a license, and a restart": [
            run("VALID", good),
            run("VALID", features=["export", "theme"], days_left=30, **shows),
        ],
        "no ends_at and no limits, as licensify writes": [
            run(
                "VALID",
                token(without=["ends_at", "limits"], features={"projects": 5, "export": True}),
                days_left=30,
                limits={"projects": 5},
            ),
            run("EXPIRED", on=30),
        ],
        "another app": [run("WRONG_APP", token(app_id="com.example.other"), **LOCKED)],
        "another device": [run("WRONG_DEVICE", token(**ELSEWHERE), **LOCKED)],
        "a store that is copied to another device": [
            run("VALID", good),
            run("WRONG_DEVICE", device="a copy", **LOCKED),
            run("WRONG_DEVICE", device=DEVICE.upper()),
        ],
        "a license for any device": [run("VALID", token(metadata={}), device="any")],
        "a forgery, whose claims are withheld": [
            run("BAD_SIGNATURE", token(key="forger", **term(-60, -30)), license_id=None),
            run("BAD_SIGNATURE", token(**FOR_LIFE)[:-80] + good[-80:]),
            run("BAD_SIGNATURE", good[:-8]),
            run("EXPIRED", token(**term(-60, -30)), license_id="L1"),
        ],
        "a key rotation": [
            run("VALID", good),
            run("VALID", keys=("next", "desk")),
            run("BAD_SIGNATURE", keys=("next",)),
            run("VALID", token(key="next"), keys=("next",)),
        ],
        "signed claims that are no license": [run("BAD_CLAIMS", each) for each in not_claims],
    }


def expiry_cases():
    return {
        "days are rounded up, and the end is exact": [
            run("VALID", token(), on=0.5, days_left=30),
            run("VALID", on=29, days_left=1),
            run("VALID", on=30 - 1 / 86400, days_left=1),
            run("EXPIRED", on=30, **LOCKED),
        ],
        "a grace period": [
            run("VALID", token(exp=day(37)), on=29, in_grace=False, days_left=1),
            run("VALID", on=30, in_grace=True, days_left=0, features=["export", "theme"]),
            run("EXPIRED", on=37, in_grace=False),
        ],
        "a file that ends before its term": [
            run("VALID", token(ends_at=day(365)), days_left=365),
            run("FILE_EXPIRED", on=30, **LOCKED),
        ],
        "seconds between exp and ends_at": [
            run("VALID", token(ends_at=day(30, seconds=59)), days_left=30),
            run("EXPIRED", on=30),
        ],
        "a lifetime with a short file": [
            run("VALID", token(ends_at=None), days_left=None),
            run("FILE_EXPIRED", on=30),
        ],
    }


def replacement_cases():
    good = token()
    return {
        "no bad or older file replaces a good one": [
            run("VALID", good),
            run("UNREADABLE", "hello"),
            run("BAD_SIGNATURE", token(key="forger", **term(0.1, 99))),
            run("WRONG_DEVICE", token(**term(0.1, 99), **ELSEWHERE)),
            run("EXPIRED", token(**term(0.1, -1))),
            run("CLOCK_SET_BACK", token(**term(5, 99))),
            run("SUPERSEDED", token(**term(-1, 99))),
            run("SUPERSEDED", token(**term(0, 29))),
            run("SUPERSEDED", token(**term(0.1, 99), trial=True)),
            run("VALID", days_left=30, trial=False),
        ],
        "a purchase and a renewal in the minute of the trial": [
            run("VALID", token(**term(0, 60), trial=True), trial=True),
            run("VALID", good, days_left=30),
            run("VALID", good),
            run("VALID", token(**FOR_LIFE)),
            run("SUPERSEDED", good),
            run("VALID", days_left=None),
        ],
        "a newer file that is shorter": [
            run("VALID", good),
            run("VALID", token(**term(1, 3)), on=1),
            run("VALID", on=1, days_left=2),
        ],
        "an older file in place of one that has ended": [
            run("VALID", good),
            run("VALID", token(**term(-1, 99)), on=31),
        ],
    }


def clock_cases():
    good, newer = token(), token(**term(2, 30))
    return {
        "a clock from before the file": [
            run("CLOCK_SET_BACK", good, on=-1.01),
            run("VALID", good, on=-1, days_left=30),
        ],
        "a clock set back": [
            run("VALID", good, on=10),
            run("VALID", on=9, days_left=20),
            run("CLOCK_SET_BACK", on=8.99, **LOCKED),
            run("VALID", on=10),
        ],
        "a clock set back a little after the end": [
            run("VALID", good),
            run("EXPIRED", on=30),
            run("EXPIRED", on=29.5),
        ],
        "the same file or an older one, on a clock set back": [
            run("VALID", good),
            run("EXPIRED", on=40),
            run("CLOCK_SET_BACK", good, on=1),
            run("CLOCK_SET_BACK", token(**term(-1, 99)), on=1),
        ],
        "a newer file mends a clock that was ahead": [
            run("VALID", good),
            run("EXPIRED", newer, on=9000),
            run("CLOCK_SET_BACK", on=2),
            run("WRONG_DEVICE", token(**term(2, 30), **ELSEWHERE), on=2),
            run("CLOCK_SET_BACK", on=2),
            run("VALID", newer, on=2),
            run("VALID", on=3, days_left=27),
            run("CLOCK_SET_BACK", on=1.5),
        ],
        "an older file while only the clock locks": [
            run("VALID", good),
            run("SUPERSEDED", token(iat=day(-9), **FOR_LIFE), on=-5),
        ],
        "a lifetime minds no clock": [
            run("VALID", token(**FOR_LIFE), days_left=None),
            *(run("VALID", on=number) for number in (-20000, 90000, 0)),
        ],
    }


def update_cases():
    may, june = (token(**updates(f"2027-{month}-01T00:00:00.000Z")) for month in ("05", "06"))
    return {
        "a year of updates": [
            run("VALID", may),
            run("VALID", released="2027-05-01"),
            run("VALID", released="2027-05-01T07:00:00+07:00"),
            run("UPDATES_EXPIRED", released="2027-05-01T00:00:01", **LOCKED),
            run("UPDATES_EXPIRED", released="2027-05-02"),
        ],
        "no end of updates": [run("VALID", token(), released="2100-01-01")],
        "a later release keeps the file until a renewed one comes": [
            run("VALID", may),
            run("SUPERSEDED", token(trial=True), released="2027-05-15"),
            run("VALID", trial=False),
            run("VALID", june, released="2027-05-15"),
            run("SUPERSEDED", may),
        ],
    }


def vectors():
    cases = file_cases() | expiry_cases() | replacement_cases() | clock_cases() | update_cases()
    return {"app_id": APP_ID, "cases": cases}


if __name__ == "__main__":
    write("app_licenses.json", vectors())
