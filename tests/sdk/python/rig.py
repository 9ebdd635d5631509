"""A customer's computer with the kit on it, and a signer that stands in for the desk."""

import asyncio
import hashlib
from dataclasses import replace
from datetime import timedelta

import jwt
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from license_desk_client import Drive, Licensing, Machine

from licensing.formats import tokens

PC = Machine(
    cpu="BFEBFBFF000906EA",
    board="BOARD-7731",
    bios="BIOS-5520",
    disks=("DISK-S4EW",),
    macs=("3C:52:82:11:22:33",),
    system_id="6f1c0a9e4b7d4e2f8a35c1d97b60e842",
)
SAME_MODEL = Machine(
    PC.cpu, "BOARD-9", "BIOS-9", ("DISK-9",), ("3C:52:82:99:99:99",), "0d9e8c7b6a5f4e3d"
)
WITHOUT_ROOT = replace(PC, board="", bios="", denied=frozenset({"board", "bios"}))
STICK = Drive("4C530001230517", 0x0781, 0x5581, "Ultra")
OTHER_STICK = Drive("AA00000000489", 0x090C, 0x1000, "Flash Disk")


def sha256(text):
    return hashlib.sha256(text.encode()).hexdigest()


def pem_of(private):
    return private.public_key().public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo)


class Computer:
    """Each `kit()` is a new run of the program: nothing carries over but the folder."""

    def __init__(self, folder, clock, public_key, **options):
        self.folder, self.clock, self.public_key, self.options = folder, clock, public_key, options
        self.machine, self.drives, self.product = PC, [], "planner"

    def kit(self, **options):
        usual = {
            "folder": self.folder,
            "clock": self.clock,
            "read_machine": lambda: self.machine,
            "read_drives": lambda: self.drives,
        }
        return Licensing(self.product, self.public_key, **usual | self.options | options)

    def swap(self, **parts):
        self.machine = replace(self.machine, **parts)

    def drop(self, content, name="license.lic"):
        self.folder.mkdir(exist_ok=True)
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)

    @property
    def offline(self):
        """The status of a run that cannot reach the desk."""
        return self.kit(url=None).status

    async def does(self, action, *args, **options):
        """In a thread, since the desk runs on the test's own loop."""
        return await asyncio.to_thread(getattr(self.kit(), action), *args, **options)

    async def starts(self):
        return await asyncio.to_thread(lambda: self.kit().status)


class Signer:
    algorithm = "EdDSA"

    def __init__(self, clock):
        self.clock, self.private = clock, Ed25519PrivateKey.generate()
        self.pem = pem_of(self.private)
        der = self.private.public_key().public_bytes(
            Encoding.DER, PublicFormat.SubjectPublicKeyInfo
        )
        self.id = hashlib.sha256(der).hexdigest()[:16]

    def token(self, typ, claims):
        standard = {"aud": "planner", "iat": int(self.clock().timestamp())}
        return jwt.encode(standard | claims, self.private, "EdDSA", {"kid": self.id, "typ": typ})

    def license(self, machine=PC, *, days=30, typ="ld-license+jwt", bound=(), **changes):
        end = days and self.clock() + timedelta(days=days)
        tied = {"hash": machine.id, "components": machine.components(), "tolerance": 1}
        claims = {
            "sub": "license-1",
            "name": "Alice",
            "plan": "monthly",
            "tier": "pro",
            "trial": False,
            "ends_at": tokens.timestamp(end),
            "features": {"export": True, "sync": False, "theme": "dark", "slots": 0},
            "limits": {"projects": 20},
            "binding": {"kind": "machine", **tied, **dict(bound)},
            "online": False,
            **({"exp": int(end.timestamp())} if end else {}),
        }
        return self.token(typ, claims | changes)

    def revocations(self, **lists):
        return self.token("ld-revocations+jwt", lists)
