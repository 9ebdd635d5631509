"""A made-up Linux computer, as files under a folder."""

FILES = {
    "proc/cpuinfo": (
        "processor\t: 0\nvendor_id\t: GenuineIntel\ncpu family\t: 6\nmodel\t\t: 158\n"
        "model name\t: Some CPU\nstepping\t: 10\ncpu MHz\t\t: 800.1\n\nprocessor\t: 1\nmodel\t: 9"
    ),
    "etc/machine-id": "6f1c0a9e4b7d4e2f8a35c1d97b60e842",
    "sys/class/dmi/id/board_serial": "BOARD-7731",
    "sys/class/dmi/id/product_serial": "BIOS-5520",
    "sys/block/loop0/removable": "0",
    "sys/block/nvme0n1/device/serial": "  S4EWNX0R1234   ",
    "sys/class/net/eth0/device/vendor": "0x8086",
    "sys/class/net/eth0/type": "1",
    "sys/class/net/eth0/address": "3c:52:82:11:22:33",
    "sys/class/net/eth0/addr_assign_type": "0",
    "sys/class/net/eth0/speed": "1000",
}


def lay(root, files):
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(
            content if isinstance(content, bytes) else f"{content}\n".encode()
        )
    return root
