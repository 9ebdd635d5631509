"""The air-gapped flow: hardware-id.txt in, license.lic out."""

import hashlib
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from db.tables import Seat
from licensing.errors import Refused
from licensing.formats.hardware_id import read_hardware_id
from tests.harness.app import hash_of
from tests.harness.databases import rows
from tests.harness.office import new_license

PC = {"cpu": "c1", "board": "b1", "bios": "i1", "disk": "d1", "mac": "m1"}


def combined(parts):
    joined = "|".join(filter(None, (parts[kind] for kind in ("cpu", "board", "bios", "disk"))))
    return hashlib.sha256(joined.encode()).hexdigest()


def hardware_id(product="planner", dongle=None, **changed):
    parts = PC | changed
    lines = [f"Product: {product}", "Computer: OFFICE-PC", f"CombinedHash: {combined(parts)}"]
    lines += [f"{kind.upper()}: {value and hash_of(value)}" for kind, value in parts.items()]
    return "\n".join([*lines, f"Dongle: {hash_of(dongle)}" if dongle else "", ""])


async def test_every_way_of_saving_or_pasting_it_gives_the_same_trial(alice, api):
    text = hardware_id()
    answers = [
        await alice.sends(content, name="hardware-id.txt")
        for content in (
            text.encode(),
            text.encode("utf-8-sig"),
            text.replace("\n", "\r\n\r\n").encode("utf-16"),
            text.upper().replace("\n", "\r").encode("utf-16-be"),
            f"Mein Büro-PC\n{text}".encode("cp1252"),
        )
    ]
    answers += [await alice.says(pasted) for pasted in (text, " ".join(text.split()))]
    assert {answer[0].file_name for answer in answers} == {"license.lic"}
    assert answers[0].text.endswith("usually beside hardware-id.txt.")
    [file] = {answer.file for answer in answers}
    claims = api.claims(file.strip())
    assert (claims["name"], claims["tier"], claims["trial"]) == ("Alice", "trial", True)
    assert claims["binding"] == {
        "kind": "machine",
        "hash": combined(PC),
        "tolerance": 1,
        "components": {kind: hash_of(value) for kind, value in PC.items()},
    }
    assert "is a license file" in (await alice.sends(file)).text


@pytest.mark.parametrize("form", ["{}", "Tool 2.1\nCPU: BFEBFBFF\nCombinedHash: {}\n"])
async def test_a_bare_hash_is_asked_for_its_product(alice, api, form):
    asked = await alice.says(form.format(combined(PC).upper()))
    assert asked.buttons == ["Planner", "Studio", "Vault"]
    binding = api.claims((await alice.presses("Planner")).file.strip())["binding"]
    assert (binding["hash"], binding["components"]) == (combined(PC), {})


async def test_a_cut_or_doubled_hardware_id_says_so(alice):
    for text in (hardware_id()[:70], hardware_id() + hardware_id(disk="d2")):
        assert "Part of this hardware id" in (await alice.sends(text.encode())).text
    assert "no product called" in (await alice.says(hardware_id("other"))).text


async def test_one_changed_part_keeps_the_seat_but_a_seat_cannot_walk(alice, api, desk):
    license = await alice.buys_key("solo")
    first = (await alice.says(hardware_id())).file
    assert (await alice.says(hardware_id(disk="d2"))).file == first
    swapped = {"machine_id": combined(PC | {"disk": "d2"}), "key": license.key}
    assert (await api.device("validate", **swapped)).status == 200
    assert "seat is taken" in (await alice.says(hardware_id(disk="d2", board="b2"))).text
    assert len(await rows(desk, Seat)) == 1


async def test_the_cpu_is_not_one_of_the_two_that_must_match(alice):
    await alice.buys_key("solo")
    assert (await alice.says(hardware_id(bios="", mac=""))).files
    assert "seat is taken" in (await alice.says(hardware_id(bios="", mac="", disk="d2"))).text


async def test_a_changed_part_sheds_neither_a_trial_nor_a_block(alice, bob, admin):
    await alice.buys_key("solo")
    await bob.says(hardware_id())
    assert "can't start a free trial" in (await bob.says(hardware_id(disk="d2"))).text
    await alice.says(hardware_id())
    await admin.says(f"/block {combined(PC)}")
    assert "can't issue" in (await alice.says(hardware_id(disk="d3"))).text


@pytest.mark.parametrize(
    ("plan", "no_dongle", "other_machine", "other_dongle"),
    [("dongle", False, True, False), ("either", True, True, True), ("both", False, False, False)],
)
async def test_dongle_bindings(alice, api, desk, plan, no_dongle, other_machine, other_dongle):
    async def gets_file(**given):
        return bool((await alice.says(hardware_id("vault", **given))).files)

    await alice.says((await new_license(desk, plan, "vault")).key)
    if not no_dongle:
        assert "tied to a USB drive" in (await alice.says(hardware_id("vault"))).text
    file = (await alice.says(hardware_id("vault", dongle="usb"))).file
    binding = api.claims(file.strip(), "vault")["binding"]
    assert (binding["kind"], binding["dongle"]) == (plan, hash_of("usb"))
    assert await gets_file(dongle="other") == other_dongle
    assert await gets_file(dongle="usb", board="b2", bios="i2", disk="d2") == other_machine


@pytest.mark.sqlite_only
async def test_the_command_line_issues_and_verifies_it(shell, tmp_path):
    (tmp_path / "id.txt").write_text(f"KeyId: 00\nCombinedHash: {combined(PC)}", "utf-16")
    assert "the request itself" in await shell.fails("issue", "id.txt", "-o", "./id.txt")
    issue = ("issue", "id.txt", "-o", "license.lic", "--plan", "yearly")
    assert "give --product" in await shell.fails(*issue)
    issued = await shell(*issue, "--product", "vault")
    assert (issued.code, "a key that this desk lacks" in issued.err) == (0, True)
    assert combined(PC) in await shell.ok("verify", "license.lic")
    token = (tmp_path / "license.lic").read_text()
    (tmp_path / "license.lic").write_text(token[:-9] + "AAAAAAAA")
    assert "bad signature" in await shell.fails("verify", "license.lic")


@given(st.text() | st.text().map(lambda noise: hardware_id().replace("\n", noise)))
def test_the_parser_raises_only_its_own_error(text):
    with suppress(Refused):
        assert len(read_hardware_id(text).hash) == 64
