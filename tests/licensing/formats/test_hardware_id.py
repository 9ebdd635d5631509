from contextlib import suppress

import pytest
from hypothesis import given
from license_desk_client.machine import Machine

from licensing.errors import Refused
from licensing.formats.hardware_id import is_hardware_id, read_hardware_id
from tests.harness.app import hash_of
from tests.harness.fuzz import damaged

PC = Machine("BFEBFBFF000906EA", "PF2XK9 7Q", "R90Z5T3A", ("WD-WX11A",), ("3C:52:82:0A:1B:2C",))
TEXT = f"""Hardware ID: {hash_of("pc")}
CpuId: {PC.cpu}
MotherboardSerial: {PC.board}
BiosSerial: {PC.bios}
HddSerial: {PC.disks[0]}
HddSerial: A-SECOND-DISK
MacAddress: 3c-52-82-0a-1b-2c
OS: Windows 11
"""


@pytest.mark.parametrize(
    "text",
    [
        TEXT,
        TEXT.lower(),
        TEXT.upper(),
        TEXT.replace("\n", " "),
        TEXT.replace("Serial", " serial number").replace("CpuId", "Processor ID"),
        TEXT.replace(": ", '": "').replace("\n", '", "'),
        TEXT.replace(PC.bios, hash_of(PC.bios)).replace("CpuId", "Disk: ST1000DM010\nCpuId"),
    ],
    ids=["plain", "small", "capital", "one line", "spelled out", "JSON", "mixed"],
)
def test_raw_serials_under_usual_names_are_hashed_as_the_kit_would(text):
    read = read_hardware_id(text)
    assert is_hardware_id(text) and (read.hash, read.components) == (hash_of("pc"), PC.components())


@pytest.mark.parametrize(
    "line",
    [
        "BiosSerial: To Be Filled By O.E.M.",
        "Board: B450M-A",
        "BiosSerial: Access denied",
        "MotherboardSerial: Type2 - Board Serial Number",
        "MacAddress: 00:00:00:00:00:00",
        "HddSerial:",
        f"Disk: {hash_of('disk')[:50]}",
    ],
)
def test_what_tells_no_machine_apart_is_no_component(line):
    assert read_hardware_id(f"{line}\nHardware ID: {hash_of('pc')}").components == {}


def test_a_combined_hash_outranks_a_hardware_id_and_a_question_is_neither():
    assert read_hardware_id(f"{TEXT}CombinedHash: {hash_of('own')}").hash == hash_of("own")
    assert not is_hardware_id("Hardware ID: where do I find it?")


@given(damaged(TEXT.encode()))
def test_no_text_breaks_the_reader_or_gets_a_raw_serial_through(content):
    with suppress(Refused):
        read = read_hardware_id(content.decode("latin-1"))
        assert {len(value) for value in (read.hash, *read.components.values())} == {64}
