"""What three systems say of their hardware, and the serials and hashes that a kit must get."""

import base64
import hashlib
import json
import plistlib

from tests.sdk.python.sysfs import FILES

STICK = {"serial": "4C530001230517", "vendor_id": 0x0781, "product_id": 0x5581}
PLACEHOLDERS = [
    *("To be filled by O.E.M.", "Default string", "System Serial Number", "Not Specified", "N/A"),
    *("Base Board Serial Number", "Type2 - Board Serial Number", "None", "", "  .  ", "QM00001"),
    *("0123456789", "0000_0000_0000_0001.", "FFFFFFFF-FFFF", "xxxxxxxx", "ab" * 200, "123456"),
    *("03000200-0400-0500-0006-000700080009", "No Asset Tag", "Permission denied", "SN-12345"),
]
SERIALS = {" /7XK2/CNCMK0098 ": "/7XK2/CNCMK0098", "S4EW\0": "S4EW", "abc": "abc", "1234": "1234"}


def digest(*values):
    return hashlib.sha256("|".join(filter(None, values)).encode()).hexdigest()


def drive_id(drive):
    return digest(drive["serial"], f"{drive['vendor_id']:04x}", f"{drive['product_id']:04x}")


def fingerprint_of(machine):
    disk, mac = (next(iter(machine[kind]), "") for kind in ("disks", "macs"))
    first = {kind: machine[kind] for kind in ("cpu", "board", "bios")} | {"disk": disk, "mac": mac}
    components = {kind: digest(value) for kind, value in first.items() if value}
    own = (machine["board"], machine["bios"], disk)
    hardware = digest(machine["cpu"], *own) if any(own) else None
    by_system = machine["system_id"] and len(set(components) - {"cpu"}) < 2
    name = digest("machine-id", machine["system_id"]) if by_system else hardware
    return {"id": name, "hardware_hash": hardware, "components": components}


def case(readings, drives=(), **serials):
    machine = {"cpu": "", "board": "", "bios": "", "disks": [], "macs": [], "system_id": ""}
    machine |= serials
    ids = [drive_id(drive) for drive in drives]
    return readings | {"machine": machine, "fingerprint": fingerprint_of(machine), "dongles": ids}


def encoded(**outputs):
    return {
        name: base64.b64encode(each if isinstance(each, bytes) else f"{each}\n".encode()).decode()
        for name, each in outputs.items()
    }


def under(folder, **files):
    return {f"{folder}/{name.replace('__', '/')}": content for name, content in files.items()}


def linux():
    def files(tree, **links):
        return {"files": encoded(**tree), "links": links}

    def adapter(name, address, **more):
        return under(f"sys/class/net/{name}", type=1, address=address, **more)

    usb, port = "sys/bus/usb/devices", "sys/devices/pci0/usb2/2-1"
    workstation = (
        FILES
        | under("sys/block/sda", device__vpd_pg80=b"\x00\x80\x00\x0c  WD-WCC4N7\x00")
        | under("sys/block/sdb", device__vendor="ATA", dev="8:16")
        | {"run/udev/data/b8:16": "S:disk/by-id/x\nE:ID_SERIAL=x_Z9A1\nE:ID_SERIAL_SHORT=Z9A1"}
        | under("sys/block/sdc", device__serial="CARD-1", removable=1)
        | under(port, serial="EXTERNAL-1")
        | under("sys/block/sdd", removable=0)
        | adapter("eth1", "a0:36:9f:00:00:10", device__vendor=1, speed=10000)
        | adapter("wlan0", "04:d3:b0:00:00:20", device__vendor=1, speed=-1)
        | adapter("wlan1", "04:d3:b0:00:00:21", device__vendor=1, addr_assign_type=3)
        | adapter("dock", "00:e0:4c:00:00:30", speed=25000)
        | adapter("bridge0", "00:11:22:00:00:40", speed=40000)
        | adapter("ens3", "52:54:00:12:34:56", device__vendor=1, speed=40000)
        | adapter("ens33", "00:0c:29:12:34:56", device__vendor=1, speed=40000)
        | under(f"{usb}/2-1", serial="4c530001230517", idVendor="0781", idProduct="5581")
        | under(f"{usb}/2-2", serial="KEYBOARD-1", idVendor="046d", idProduct="c31c")
        | under(f"{usb}/2-3", idVendor="abcd", idProduct="1234")
        | {f"{usb}/2-{n}:1.0/bInterfaceClass": "03" if n == 2 else "08" for n in (1, 2, 3)}
    )
    arm = {
        "proc/cpuinfo": "processor\t: 0\nCPU implementer\t: 0x41\nCPU part\t: 0xd08",
        "sys/firmware/devicetree/base/serial-number": b"10000000c4a1b2d3\0",
    }
    container = {"proc/cpuinfo": FILES["proc/cpuinfo"], "var/lib/dbus/machine-id": "0d9e8c7b"}
    cloud = {"etc/machine-id": "0d9e8c7b", "sys/class/dmi/id/product_serial": "Not Specified"}
    cloud |= under("sys/block/vda", serial="VOLUME-1", device__vendor="0x1af4")
    return {
        "a workstation with a dock and a dongle": case(
            files(workstation, **{"sys/block/sdd/device": port, "sys/class/net/dock/device": port}),
            [STICK],
            cpu="GenuineIntel-6-158-10",
            board="BOARD-7731",
            bios="BIOS-5520",
            disks=["S4EWNX0R1234", "WD-WCC4N7", "Z9A1"],
            macs=[
                *("A0:36:9F:00:00:10", "3C:52:82:11:22:33"),
                *("04:D3:B0:00:00:20", "00:E0:4C:00:00:30"),
            ],
            system_id="6f1c0a9e4b7d4e2f8a35c1d97b60e842",
        ),
        "an ARM board": case(files(arm), cpu="0x41-0xd08", board="10000000c4a1b2d3"),
        "a container": case(files(container), cpu="GenuineIntel-6-158-10", system_id="0d9e8c7b"),
        "a cloud server": case(files(cloud), disks=["VOLUME-1"], system_id="0d9e8c7b"),
        "nothing readable": case(files({})),
    }


def windows():
    def printed(machine, drives=b"", guid="5b0e1c52-guid"):
        return encoded(machine_query=machine, drives_query=drives) | {"machine_guid": guid}

    def as_json(tables, encoding="utf-8-sig"):
        text = json.dumps(tables, indent=4, ensure_ascii=False)
        return text.replace("\n", "\r\n").encode(encoding)

    def adapter(address, speed, **more):
        return {"PermanentAddress": address, "Speed": speed, "ConnectorPresent": True} | more

    desktop = {
        "cpu": [{"ProcessorId": "BFEBFBFF000906EA"}] * 2,
        "board": {"SerialNumber": " /7XK2/CNCMK0098 "},
        "bios": [{"SerialNumber": "To Be Filled By O.E.M."}],
        "disks": [
            {"Index": 2, "SerialNumber": "     WD-WCC4N7", "MediaType": "Fixed hard disk media"},
            {"Index": 0, "SerialNumber": "STICK-1", "InterfaceType": "USB", "MediaType": None},
            {"Index": 3, "SerialNumber": "UAS-1", "MediaType": "External hard disk media"},
            {"Index": 1, "SerialNumber": "0025_38B5_71B0_1A2C.", "InterfaceType": "SCSI"},
        ],
        "adapters": [
            adapter("04D3B0000020", None),
            adapter("3C5282112233", 10**9, PnPDeviceID="PCI\\VEN_8086"),
            adapter("00E04C000030", 25 * 10**8, PnPDeviceID="USB\\VID_0BDA"),
            adapter("00155D010203", 10**10),
            adapter("00FF11223344", 10**10, Virtual=True),
            adapter("00FF11223355", 10**10, ConnectorPresent=False),
            adapter(None, 0),
        ],
    }
    ids = [
        r"USB\VID_0781&PID_5581\4C530001230517",
        r"USB\VID_0781&PID_5581\MSFT304C530001230517",
        r"USB\VID_ABCD&PID_1234\6&2C0F3A1&0&3",
    ]
    drives = as_json({"drives": [{"DeviceID": each, "Name": "Флешка"} for each in ids]})
    noisy = {"board": {"SerialNumber": "BOARD-ÿÿ7731"}, "bios": {"SerialNumber": "BIOS-5520"}}
    spoiled = as_json(noisy, "utf-8").replace("ÿÿ".encode(), b"\x95\\")
    clean = {"board": "BOARD-7731", "bios": "BIOS-5520", "system_id": "5b0e1c52-guid"}
    return {
        "a desktop with a dongle": case(
            printed(as_json(desktop), drives),
            [STICK],
            cpu="BFEBFBFF000906EA",
            board="/7XK2/CNCMK0098",
            disks=["0025_38B5_71B0_1A2C.", "WD-WCC4N7"],
            macs=["3C:52:82:11:22:33", "04:D3:B0:00:00:20", "00:E0:4C:00:00:30"],
            system_id="5b0e1c52-guid",
        ),
        "noise in a serial": case(printed(as_json(noisy)), **clean),
        "noise in the console's code page": case(printed(as_json(noisy, "cp850")), **clean),
        "noise that ends in a backslash": case(printed(spoiled), **clean),
        "PowerShell is refused": case(printed(b"Access denied"), system_id="5b0e1c52-guid"),
    }


def macos():
    def device(serial, vendor, product, kind, *below):
        children = [{"bInterfaceClass": kind, "idVendor": vendor}, *below]
        named = {"USB Serial Number": serial, "idVendor": vendor, "idProduct": product}
        return named | {"bDeviceClass": 0, "IORegistryEntryChildren": children}

    expert = {"IOPlatformSerialNumber": "C02XK1ABJGH5", "IOPlatformUUID": "7A1F03C2-55D0"}
    external = {"bsd_name": "disk0", "device_serial": "EXT-1", "detachable_drive": "yes"}
    storage = {
        "SPNVMeDataType": [{"_items": [external, {"bsd_name": "disk2", "device_serial": "0ba01"}]}],
        "SPSerialATADataType": [{"_items": [{"bsd_name": "disk1", "device_serial": "S2Z5"}]}, {}],
    }
    ports = "".join(
        f"\nHardware Port: {name}\nDevice: {interface}\nEthernet Address: {address}\n"
        for name, interface, address in [
            ("Wi-Fi", "en1", "14:7d:da:00:00:01"),
            ("Bluetooth PAN", "en3", "14:7d:da:00:00:02"),
            ("Ethernet", "en0", "f0:18:98:00:00:03"),
            ("Thunderbolt 1", "en2", "82:0a:11:00:00:04"),
            ("Thunderbolt Bridge", "bridge0", "N/A"),
        ]
    )
    hub = device("HUB-1", 0x05E3, 0x0610, 9, device("4c530001230517", 0x0781, 0x5581, 8))
    outputs = encoded(
        cpu="Apple M2",
        platform=plistlib.dumps([expert]),
        storage=json.dumps(storage),
        ports=ports,
        usb=plistlib.dumps([hub, device("KEYBOARD-1", 1, 2, 3)]),
    )
    return {
        "a Mac with a dongle behind a hub": case(
            outputs,
            [STICK],
            cpu="Apple M2",
            board="7A1F03C2-55D0",
            bios="C02XK1ABJGH5",
            disks=["S2Z5", "0ba01"],
            macs=["F0:18:98:00:00:03", "14:7D:DA:00:00:01"],
        ),
        "tools that print nonsense": case(encoded(**dict.fromkeys(outputs, b"<?"))),
    }


def cases():
    serials = dict.fromkeys(PLACEHOLDERS, "") | SERIALS
    return {"serials": serials, "linux": linux(), "windows": windows(), "macos": macos()}
