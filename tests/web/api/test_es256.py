"""The desk's P-256 key signs for those who name it, and for nobody else."""

import base64
import json

import jwt
import pytest
from cryptography.hazmat.primitives.asymmetric.ec import SECP256R1

from licensing.admin import signing_keys
from licensing.keys.keyring import DESK_ES256
from tests.harness.app import hash_of
from tests.harness.client import unpadded
from tests.harness.office import new_license
from tests.harness.pages import EMAIL, PASSWORD


@pytest.fixture
def key(desk):
    return desk.keyring.newest(DESK_ES256)


@pytest.fixture
def dotnet(api, key):
    return api.pinning(key)


def encoded(raw):
    return base64.urlsafe_b64encode(raw).rstrip(b"=").decode()


async def log_in(client):
    asked = {"email": EMAIL, "password": PASSWORD, "product": "planner"}
    return (await client.post("/api/auth/login", **asked)).data


async def test_each_caller_gets_its_own_algorithm_on_one_seat(desk, api, dotnet, clock):
    license = await new_license(desk)
    for client in (dotnet, api, dotnet):
        file = (await client.device("activate", key=license.key)).data["license_file"]
        assert client.claims(file)["sub"] == license.id
        assert (await client.device("validate", key="AAAA-AAAA-AAAA-AAAA")).status == 404
        withdrawn = (await client.get("/api/v1/planner/revocations")).data["token"]
        assert client.claims(withdrawn)["revoked"] == []
        asked = {"challenge": "c" * 32, "timestamp": int(clock().timestamp())}
        proof = (await client.post("/api/v1/planner/verify-server", **asked)).json["signature"]
        assert client.signed(proof, "license-desk-challenge", "planner", *map(str, asked.values()))


async def test_the_key_set_is_unchanged_unless_es256_is_asked_for(api, dotnet, key):
    usual = (await api.get("/.well-known/jwks.json")).json["keys"]
    assert [each["alg"] for each in usual] == ["EdDSA"]
    (listed,) = (await api.get("/.well-known/jwks.json?alg=ES256")).json["keys"]
    assert (jwt.PyJWK(listed).key, listed["kid"]) == (key.private.public_key(), key.id)
    assert "d" not in listed
    assert (await dotnet.get("/.well-known/jwks.json")).json["keys"] == [listed]


async def test_a_hardware_id_that_names_the_key_gets_its_file_in_chat(alice, dotnet, key):
    text = f"Product: planner\nKeyId: {key.id.upper()}\nCombinedHash: {hash_of('pc')}\n"
    file = (await alice.sends(text.encode(), name="hardware-id.txt")).file
    assert dotnet.claims(file.strip())["trial"] is True


async def test_a_file_sent_later_is_signed_as_the_app_last_asked(alice, admin, dotnet):
    license = await alice.buys_key("yearly")
    await alice.sends(f"Product: planner\nCombinedHash: {hash_of('pc')}\n".encode())
    await dotnet.device("activate", key=license.key)
    await alice.says("/licenses")
    assert dotnet.claims((await alice.presses("file")).file.strip())["sub"] == license.id


async def test_an_installed_app_is_served_after_a_rotation(desk, api, dotnet, key, account, admin):
    await admin.says(f"/grant planner yearly {EMAIL}")
    session = await log_in(dotnet)
    async with desk.work() as work:
        signing_keys.add_key(work, product=DESK_ES256)
    await desk.load()
    newer = api.pinning(desk.keyring.newest(DESK_ES256))
    assert newer.key != dotnet.key
    for client in (dotnet, newer):
        asked = {"refresh_token": session["refresh_token"]}
        session = (await client.post("/api/auth/refresh", **asked)).data
        assert client.claims(session["access_token"])["email"] == EMAIL


async def test_no_token_passes_under_another_algorithm(desk, dotnet, key, account, admin):
    await admin.says(f"/grant planner yearly {EMAIL}")
    token = (await log_in(dotnet))["access_token"]
    header, claims, ed25519 = (
        jwt.get_unverified_header(token),
        token.split(".")[1],
        desk.keyring.desk_key,
    )

    def signed(by, **changes):
        message = f"{encoded(json.dumps(header | changes).encode())}.{claims}"
        signature = jwt.get_algorithm_by_name(by.algorithm).sign(message.encode(), by.private)
        return f"{message}.{encoded(signature)}"

    async def status(token):
        return (await dotnet.post("/api/auth/validate", token=token)).status

    assert await status(signed(key)) == 200
    forged = [
        *(signed(key, alg=name) for name in ("EdDSA", "ES384", "ES256K", "HS256", "none")),
        *(
            signed(key, kid=ed25519.id),
            signed(ed25519, alg="EdDSA"),
            signed(ed25519, kid=ed25519.id),
        ),
    ]
    assert [await status(each) for each in forged] == [401] * len(forged)


async def test_a_spent_refresh_token_is_not_renewed_by_its_other_signature(
    dotnet, account, admin, clock
):
    """(r, s) and (r, -s) are both good ECDSA signatures, so a token has two spellings."""
    await admin.says(f"/grant planner yearly {EMAIL}")
    first = token = (await log_in(dotnet))["refresh_token"]
    for _ in range(2):
        token = (await dotnet.post("/api/auth/refresh", refresh_token=token)).data["refresh_token"]
        clock.advance(hours=1)
    message, _, signature = first.rpartition(".")
    r, s = unpadded(signature)[:32], int.from_bytes(unpadded(signature)[32:])
    twin = f"{message}.{encoded(r + (SECP256R1.group_order - s).to_bytes(32))}"
    assert dotnet.claims(twin) == dotnet.claims(first)
    assert (await dotnet.post("/api/auth/refresh", refresh_token=twin)).status == 401
