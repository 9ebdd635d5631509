"""Writes sdk/vectors/{fingerprints,licenses,replies}.json: `python -m tests.sdk.vector_making`.

Every verdict and serial here is stated outright, and none is taken from a kit. The keys are made
anew each time, and their private halves are not kept.
"""

import base64
import hashlib
import json
from datetime import timedelta

import jwt
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from licensing.formats import pem, tokens
from tests.harness.app import START
from tests.harness.process import ROOT
from tests.sdk import vector_readings
from tests.sdk.vector_readings import STICK

VECTORS = ROOT / "sdk/vectors"
LICENSE, REVOCATIONS = "license.lic", "revocations.jwt"
PC = {
    "cpu": "BFEBFBFF000906EA",
    "board": "BOARD-7731",
    "bios": "BIOS-5520",
    "disks": ["DISK-S4EW"],
    "macs": ["3C:52:82:11:22:33"],
    "system_id": "6f1c0a9e4b7d4e2f8a35c1d97b60e842",
    "denied": [],
}
TWIN = PC | {
    "board": "B-9",
    "bios": "S-9",
    "disks": ["D-9"],
    "macs": ["3C:52:82:99:99:99"],
    "system_id": "0d9e8c7b",
}
IN_A_CONTAINER = PC | {"board": "", "bios": "", "disks": [], "macs": []}
FROM_AN_IMAGE = IN_A_CONTAINER | {"disks": ["VOLUME-1"]}
OTHER_STICK = {"serial": "AA00000000489", "vendor_id": 0x090C, "product_id": 0x1000}


def at(**later):
    return tokens.timestamp(START + timedelta(**later))


def seconds(**later):
    return int((START + timedelta(**later)).timestamp())


def new_key(algorithm):
    private = (
        Ed25519PrivateKey.generate()
        if algorithm == "EdDSA"
        else ec.generate_private_key(ec.SECP256R1())
    )
    return tokens.DeskKey(pem.key_id(private.public_key()), 1, private)


def bound_to(machine=PC, kind="machine", **more):
    known = vector_readings.fingerprint_of(machine)
    tied = {"hash": known["id"], "components": known["components"], "tolerance": 1}
    dongle = {"dongle": vector_readings.drive_id(STICK)}
    has_machine, has_dongle = (
        kind in ("machine", "either", "both"),
        kind in ("dongle", "either", "both"),
    )
    return {"kind": kind, **(tied if has_machine else {}), **(dongle if has_dongle else {}), **more}


class Signer:
    def __init__(self, algorithm):
        self.key, self.stranger = new_key(algorithm), new_key(algorithm)

    def token(self, typ, claims, key=None):
        header = {"kid": self.key.id, "typ": typ}
        claims = {"aud": "planner", "iat": seconds()} | claims
        return jwt.encode(claims, (key or self.key).private, (key or self.key).algorithm, header)

    def license(self, days=30, typ="ld-license+jwt", key=None, **changes):
        claims = {
            "sub": "license-1",
            "name": "Алиса",
            "plan": "monthly",
            "tier": "pro",
            "trial": False,
            "ends_at": at(days=days) if days else None,
            "features": {"export": True, "sync": False, "theme": "dark", "slots": 0, "note": ""},
            "limits": {"projects": 20, "bytes": 2**53},
            "binding": bound_to(),
            "online": False,
            **({"exp": seconds(days=days)} if days else {}),
        }
        return self.token(typ, claims | changes, key)

    def revocations(self, minutes=1, **lists):
        return self.token("ld-revocations+jwt", {"iat": seconds(minutes=minutes), **lists})


def run(
    reason,
    file=None,
    *,
    machine=PC,
    drives=(),
    released_at=None,
    revocations=None,
    shows=None,
    **later,
):
    files = {
        name: content
        for name, content in ((LICENSE, file), (REVOCATIONS, revocations))
        if content is not None
    }
    return {
        "clock": at(**later),
        "files": {
            name: base64.b64encode(c if isinstance(c, bytes) else c.encode()).decode()
            for name, c in files.items()
        },
        "machine": machine,
        "drives": list(drives),
        "released_at": released_at,
        "verdict": {"reason": reason, **(shows or {})},
    }


def resigned(token, header, signature=None):
    _, claims, own = token.split(".")
    head = base64.urlsafe_b64encode(json.dumps(header).encode()).rstrip(b"=").decode()
    return f"{head}.{claims}.{own if signature is None else signature}"


def file_cases(s):
    good, lic = s.license(), s.license
    terms = {
        "license_id": "license-1",
        "customer": "Алиса",
        "tier": "pro",
        "trial": False,
        "days_left": 30,
    }
    terms |= {"features": ["export", "theme"], "limits": {"projects": 20, "bytes": 2**53}}
    head, _, signature = good.split(".")
    other = new_key("ES256" if s.key.algorithm == "EdDSA" else "EdDSA")
    wrapped = "\r\n".join(good[start : start + 64] for start in range(0, len(good), 64))
    return {
        "no file": [run("NO_LICENSE")],
        "a good file": [run("OK", good, shows=terms)],
        "a file from Notepad, in UTF-16": [run("OK", f"{good}\r\n".encode("utf-16"))],
        "a file with a mark, wrapped and quoted": [run("OK", f'\ufeff"{wrapped}"\n')],
        "a file that is no token": [run("DAMAGED", "Dear customer")],
        "an empty file": [run("DAMAGED", "")],
        "changed claims": [run("BAD_SIGNATURE", f"{head}.{lic(365).split('.')[1]}.{signature}")],
        "a stranger's key": [run("BAD_SIGNATURE", lic(key=s.stranger))],
        "a stranger's key of the other algorithm": [run("BAD_SIGNATURE", lic(key=other))],
        "no algorithm": [
            run("BAD_SIGNATURE", resigned(good, {"alg": "none", "typ": "ld-license+jwt"}, "AA"))
        ],
        "a signature of zeros": [run("BAD_SIGNATURE", f"{good.rpartition('.')[0]}.{'A' * 86}")],
        "a token for another purpose": [run("DAMAGED", lic(typ="ld-access+jwt"))],
        "another product's file": [run("WRONG_PRODUCT", lic(aud="studio"))],
        "a claim that a later desk has thought of": [run("OK", lic(colour={"of": ["money"]}))],
        "a revoked license": [
            run("REVOKED", good, revocations=s.revocations(revoked=["license-1"]), minutes=2)
        ],
        "a suspension that a later list lifts, and an earlier one does not": [
            run("SUSPENDED", good, revocations=s.revocations(5, suspended=["license-1"]), hours=1),
            run("SUSPENDED", revocations=s.revocations(1), hours=1),
            run("OK", revocations=s.revocations(9), hours=1),
        ],
        "a list from before the file": [
            run("OK", good, revocations=s.revocations(-1, revoked=["license-1"]))
        ],
        "an old file does not undo a shortened term": [
            run("OK", lic(5, iat=seconds(hours=1)), hours=1),
            run("EXPIRED", good, days=6),
        ],
    }


def machine_cases(s):
    good = s.license()

    def tied(machine=PC, kind="machine", **more):
        return s.license(binding=bound_to(machine, kind, **more))

    lone = {"disk": hashlib.sha256(b"VOLUME-1").hexdigest()}
    return {
        "a computer of the same model": [run("WRONG_MACHINE", good, machine=TWIN)],
        "one new part": [run("OK", good, machine=PC | {"disks": ["NEW-DISK"]})],
        "a part that has gone": [run("OK", good, machine=PC | {"macs": []})],
        "two new parts": [
            run("WRONG_MACHINE", good, machine=PC | {"disks": ["NEW-DISK"], "board": "NEW-BOARD"})
        ],
        "one new part, with no tolerance": [
            run("WRONG_MACHINE", tied(tolerance=0), machine=PC | {"macs": TWIN["macs"]})
        ],
        "a CPU id is not one of the two that must match": [
            run("WRONG_MACHINE", tied(tolerance=3), machine=TWIN | {"board": PC["board"]})
        ],
        "disks and adapters in another order": [
            run(
                "OK",
                tied(tolerance=0),
                machine=PC | {"disks": ["D-9", "DISK-S4EW"], "macs": TWIN["macs"] + PC["macs"]},
            )
        ],
        "serials that only root can read": [
            run(
                "NEEDS_ROOT",
                good,
                machine=PC | {"board": "", "bios": "", "denied": ["bios", "board"]},
            )
        ],
        "a container is known by its machine id": [
            run("OK", tied(IN_A_CONTAINER), machine=IN_A_CONTAINER),
            run("WRONG_MACHINE", machine=IN_A_CONTAINER | {"system_id": "0d9e8c7b"}),
        ],
        "a copy of a server's image has another disk": [
            run("OK", tied(FROM_AN_IMAGE, serial=lone), machine=FROM_AN_IMAGE),
            run("WRONG_MACHINE", machine=FROM_AN_IMAGE | {"disks": ["VOLUME-2"]}),
        ],
        "no binding": [run("OK", tied(kind="none"), machine=TWIN)],
        "a binding that a later desk has thought of": [run("WRONG_MACHINE", tied(kind="retina"))],
        "a dongle": [
            run(
                "OK",
                tied(kind="dongle"),
                machine=TWIN,
                drives=[OTHER_STICK, STICK],
                shows={"dongle_present": True},
            ),
            run("DONGLE_MISSING", drives=[OTHER_STICK], shows={"dongle_present": False}),
        ],
        "either": [
            run("OK", tied(kind="either")),
            run("OK", machine=TWIN, drives=[STICK]),
            run("DONGLE_MISSING", machine=TWIN),
        ],
        "both": [
            run("OK", tied(kind="both"), drives=[STICK]),
            run("DONGLE_MISSING"),
            run("WRONG_MACHINE", machine=TWIN, drives=[STICK]),
        ],
    }


def clock_cases(s):
    good, lic = s.license(), s.license
    return {
        "the last second, and the end": [
            run("OK", good, days=30, seconds=-1, shows={"days_left": 1}),
            run("EXPIRED", days=30, shows={"days_left": 0, "features": []}),
        ],
        "a lifetime minds no clock": [
            run("OK", lic(None), days=900, shows={"days_left": None}),
            run("OK", days=-9000),
        ],
        "a file that ends before its license": [
            run("FILE_EXPIRED", lic(365, exp=seconds(days=30)), days=30)
        ],
        "a clock in the wrong time zone": [run("OK", good, days=5), run("OK", days=4, hours=1)],
        "a clock set back": [
            run("OK", good, days=20),
            run("CLOCK_SET_BACK", days=2),
            run("OK", days=20),
        ],
        "a clock set back after the end": [
            run("EXPIRED", good, days=30, hours=1),
            run("EXPIRED", days=29, hours=12),
        ],
        "a clock from before the file": [run("CLOCK_SET_BACK", good, days=-2)],
        "a fresh file mends a clock that was ahead": [
            run("EXPIRED", good, days=400),
            run("CLOCK_SET_BACK", days=2),
            run("OK", lic(iat=seconds(days=2)), days=2),
        ],
        "an online plan that the desk has never confirmed": [run("NEEDS_ONLINE", lic(online=True))],
        "a lease": [
            run("OK", lic(lease_minutes=10, exp=seconds(minutes=10)), minutes=9),
            run("LEASE_EXPIRED", minutes=10),
        ],
        "a year of updates": [
            run("OK", lic(None, updates_until=at(days=365)), released_at=at(days=365), days=900),
            run("UPDATES_EXPIRED", released_at=at(days=365, seconds=1), days=900),
            run("OK", days=900),
        ],
    }


def reply_cases(s):
    asked = {
        "method": "POST",
        "path": "/api/licenses/validate",
        "body": '{"units":0}',
        "nonce": "5f" * 16,
    }
    said = {
        "status": 200,
        "body": '{"success":true,"data":{"name":"Алиса"}}',
        "timestamp": seconds(),
    }

    def case(verdict, *, signed=(), sent=(), key=s.key):
        """`signed` changes what the signature covers, and `sent` what arrives."""
        request, reply = asked | dict(signed), said | dict(signed)
        digests = (
            hashlib.sha256(each.encode()).hexdigest()
            for each in (dict(signed).get("asked", asked["body"]), reply["body"])
        )
        line = f"{request['method']} {request['path']}"
        lines = (
            "license-desk-response",
            reply["timestamp"],
            request["nonce"],
            line,
            reply["status"],
            *digests,
        )
        arrived = reply | dict(sent)
        headers = {
            "X-License-Timestamp": str(arrived["timestamp"]),
            "X-License-Nonce": request["nonce"],
            "X-License-Key-Id": s.key.id,
            "X-License-Signature": key and tokens.sign_lines(key, *lines),
        }
        reply = {
            "status": arrived["status"],
            "headers": headers if key else {},
            "body": arrived["body"],
        }
        return {"clock": at(), "request": asked, "reply": reply, "verdict": verdict}

    return {
        "a signed success": case("trusted"),
        "a signed refusal": case(
            "trusted", signed={"status": 403, "body": '{"error_code":"LICENSE_REVOKED"}'}
        ),
        "a clock five minutes off": case("trusted", signed={"timestamp": seconds(minutes=-5)}),
        "a clock further behind": case("untrusted", signed={"timestamp": seconds(seconds=301)}),
        "a clock further ahead": case("untrusted", signed={"timestamp": seconds(seconds=-301)}),
        "a recorded reply": case("untrusted", signed={"nonce": "00" * 16}),
        "a reply to another route": case("untrusted", signed={"path": "/api/keys/verify"}),
        "a reply to another body": case("untrusted", signed={"asked": '{"units":1}'}),
        "a changed body": case("untrusted", sent={"body": '{"success":true,"data":{}}'}),
        "a changed status": case("untrusted", signed={"status": 403}, sent={"status": 200}),
        "a changed time": case("untrusted", sent={"timestamp": seconds(seconds=1)}),
        "a stranger's key": case("untrusted", key=s.stranger),
        "an unsigned success": case("untrusted", key=None),
        "an unsigned refusal": case("untrusted", signed={"status": 403}, key=None),
        "a proxy whose desk is down": case("unreachable", signed={"status": 502}, key=None),
        "a proxy's rate limit": case("unreachable", signed={"status": 429}, key=None),
    }


def write(name, content):
    (VECTORS / name).write_text(json.dumps(content, indent=1, ensure_ascii=False) + "\n", "utf-8")


def main():
    licenses, replies = {}, {}
    for algorithm in ("EdDSA", "ES256"):
        signer = Signer(algorithm)
        about = {
            "product": "planner",
            "public_key": pem.public_pem(signer.key.private.public_key()),
        }
        cases = file_cases(signer) | machine_cases(signer) | clock_cases(signer)
        licenses[algorithm] = about | {"cases": cases}
        replies[algorithm] = about | {"cases": reply_cases(signer)}
    VECTORS.mkdir(exist_ok=True)
    write("licenses.json", licenses)
    write("replies.json", replies)
    write("fingerprints.json", vector_readings.cases())


if __name__ == "__main__":
    main()
