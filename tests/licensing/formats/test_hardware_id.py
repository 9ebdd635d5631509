from contextlib import suppress

import pytest
from hypothesis import given
from license_desk_client.hardware.serials import serial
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


@pytest.mark.parametrize(
    "placeholder",
    [
        *("SSN12345678901234567", "CSN12345678901234567", "SystemSerialNumb", "OEM_Serial"),
        *("EeePC-1234567890", "SYS-9876543210", "SN-12345", "0123456789AB", "123456", "EVAL"),
        *("12345678901234567", "123456789000", "To be set by OEM", "Fill By OEM", "Enter Serial"),
        *("Unknow", "No Asset Tag", "Asset-1234567890", "Not Settable", "Uninitialized", "Error"),
        *("Not Found", "Access denied", "91.WTx00.xPxx", "12345678-1234-5678-90AB-CDDEEFAABBCC"),
        *("00020003-0004-0005-0006-000700080009", "01010101-0101-0101-0101-010101010101"),
    ],
)
def test_the_desk_and_the_kit_leave_out_the_same_placeholders(placeholder):
    read = read_hardware_id(f"BiosSerial: {placeholder}\nHardware ID: {hash_of('pc')}")
    assert (read.components, serial(placeholder)) == ({}, "")


@pytest.mark.parametrize("real", ["SN1234598", "SSN20931187", "MB-1234A67", "EVAL0042", "1234576"])
def test_a_serial_that_only_resembles_a_placeholder_counts(real):
    read = read_hardware_id(f"BiosSerial: {real}\nHardware ID: {hash_of('pc')}")
    assert (read.components, serial(real)) == ({"bios": hash_of(real)}, real)


def test_a_combined_hash_outranks_a_hardware_id_and_a_question_is_neither():
    assert read_hardware_id(f"{TEXT}CombinedHash: {hash_of('own')}").hash == hash_of("own")
    assert not is_hardware_id("Hardware ID: where do I find it?")


@given(damaged(TEXT.encode()))
def test_no_text_breaks_the_reader_or_gets_a_raw_serial_through(content):
    with suppress(Refused):
        read = read_hardware_id(content.decode("latin-1"))
        assert {len(value) for value in (read.hash, *read.components.values())} == {64}
