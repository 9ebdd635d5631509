"""Fuzzing the readers for slowness: four times the input must take about four times as long.

An input is an opening, a fragment repeated up to the size limit, and an ending.
"""

import gzip
import itertools
import random
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from bot.ops.logs import scrub
from licensing import catalog
from licensing.activation import uploads
from licensing.desk import Desk
from licensing.errors import Refused, SetupError
from licensing.formats import domain_name, license_key, pem, text, tokens
from licensing.people import accounts
from licensing.transfer import backup_archives, import_rows, license_table
from licensing.transfer.import_entries import Choices

Shape = tuple[str, str, str]

KIB = 1024
_FRAGMENTS = (
    *"a1 \n\t.-_,;:=#\"'>[({*@/+\\",
    *("\u0316\u0301", "\u0f73", "\ufdfa", "\u200b", "ж", "a.", "a-", "1:", " #", "www.", "xn--"),
    *("AAAA-", "CPU:", "mac ", "v4.local.", "TENSUQ", "eyJ-", "://a:", '="', "a=1\n", "[a]\n"),
    *("-----BEGIN PRIVATE KEY-----", "-----BEGIN", "k4.secret.", "KEY1,,\n", "key,", "a.com "),
)


@dataclass(frozen=True)
class Reader:
    name: str
    limit: int  # in bytes
    read: Callable[[str], object]
    openings: tuple[str, ...] = ("",)

    def seconds(self, shape: Shape, size: int) -> float:
        opening, fragment, ending = shape
        room = size - len((opening + ending).encode())
        content = opening + fragment * (room // len(fragment.encode())) + ending
        started = time.process_time()
        with suppress(Refused, SetupError, ValueError):
            self.read(content)
        return time.process_time() - started


def readers(desk: Desk) -> list[Reader]:
    def upload(content: str) -> object:
        uploads.license_id_in(content.encode())
        return uploads.read_upload(content.encode(), desk.catalog, desk.keyring, desk.clock())

    def table(content: str) -> object:
        found = license_table.read_table(content.encode())
        return import_rows.interpret(found, desk.catalog, Choices(plan="yearly"), desk.clock())

    def token(content: str) -> object:
        return tokens.read(desk.keyring.desk_keys, tokens.Purpose.ACCESS, content, None)

    def backup(content: str) -> None:
        with tempfile.TemporaryDirectory() as name:
            (archive := Path(name, "backup")).write_bytes(gzip.compress(content.encode(), 1))
            backup_archives.unpack(archive, Path(name), None)

    rows = (
        "",
        "key\n",
        "key,end\nKEY-12345,",
        "key,domains\nKEY-12345,",
        'key,name\nKEY-12345,"',
        "key,",
    )
    return [
        Reader(
            "upload",
            64 * KIB,
            upload,
            ("", "CombinedHash: ", "v4.local.", "v4.public.", "{", "eyJ"),
        ),
        Reader("pasted key", 16 * KIB, license_key.candidates_in),
        Reader("key", 16 * KIB, license_key.is_meant_as_key),
        Reader("domain", 64 * KIB, domain_name.licensable, ("", "*.", "http://")),
        Reader("domain within its limit", 2 * KIB, domain_name.licensable, ("", "*.", "http://")),
        Reader("e-mail address", 64 * KIB, accounts.is_email, ("", "a@")),
        Reader("token", 64 * KIB, token, ("", "eyJ")),
        Reader("private key", 64 * KIB, lambda content: pem.read_private_key(content.encode())),
        Reader("log line", 64 * KIB, scrub),
        Reader(
            "settings", 64 * KIB, lambda content: text.decode_settings(content.encode() + b"\xff")
        ),
        Reader(
            "catalog",
            catalog.MAX_BYTES,
            lambda c: catalog.parse_catalog(c.encode()),
            ("", "[", "a = ", "[products.a]\n"),
        ),
        Reader("import", license_table.MAX_BYTES, table, rows),
        Reader("backup", 1024 * KIB, backup),
    ]


def shapes(reader: Reader, extra: int = 100) -> Iterator[Shape]:
    """Each fragment alone, and some seeded pairs of them."""
    chance = random.Random(reader.name)
    pairs = ["".join(chance.sample(_FRAGMENTS, 2)) for _ in range(extra)]
    for opening, fragment in itertools.product(reader.openings, (*_FRAGMENTS, *pairs)):
        yield opening, fragment, chance.choice(("", "!", "=1"))


def report(desk: Desk) -> None:
    for reader in readers(desk):
        trial = min(reader.limit, 16 * KIB)
        worst = max(shapes(reader), key=lambda shape: reader.seconds(shape, trial))
        small, large = (reader.seconds(worst, reader.limit // part) for part in (4, 1))
        ratio = large / max(small, 1e-6)
        print(
            f"{reader.name}: at worst {large:.3f} s, {ratio:.1f} times a quarter's: {worst!a}",
            flush=True,
        )
