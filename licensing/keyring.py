"""Private keys on disk: one ring per product, as `keys/PRODUCT.N.pem`.

The highest number is the current key. Older ones stay, because installed apps still hold them.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from cryptography.hazmat.primitives.asymmetric import ec

from licensing.errors import SetupError
from licensing.formats import pem
from licensing.private_files import write_private

_FILE_NAME = re.compile(r"([a-z0-9_-]+)\.(\d+)\.pem")


@dataclass(frozen=True)
class ProductKey:
    id: str
    product: str
    number: int
    private: pem.PrivateKey


@dataclass(frozen=True)
class Keyring:
    folder: Path
    keys: Mapping[str, ProductKey]  # by id, newest first

    def of(self, product: str) -> list[ProductKey]:
        return [key for key in self.keys.values() if key.product == product]

    def current(self, product: str) -> ProductKey:
        return self.of(product)[0]

    def add(self, product: str, private: pem.PrivateKey | None = None) -> "Keyring":
        """Make this key, or else a new one, the product's current key."""
        private = private or self._successor(product)
        known = self.keys.get(pem.key_id(private.public_key()))
        if known and known.product != product:
            raise SetupError(_shared(known.product, product))
        number = max((key.number for key in self.of(product)), default=0) + 1
        path = self._path(product, number)
        if known:
            self._path(product, known.number).rename(path)
        else:
            write_private(path, pem.private_pem(private))
        return load_keyring(self.folder)

    def _successor(self, product: str) -> pem.PrivateKey:
        """An app that was built for one curve keeps it through a rotation."""
        ring = self.of(product)
        if ring and isinstance(ring[0].private, ec.EllipticCurvePrivateKey):
            return ec.generate_private_key(ring[0].private.curve)
        return ec.generate_private_key(ec.SECP256R1())

    def _path(self, product: str, number: int) -> Path:
        return self.folder / f"{product}.{number}.pem"


def load_keyring(folder: Path) -> Keyring:
    found: dict[str, ProductKey] = {}
    names = [name for path in folder.iterdir() if (name := _FILE_NAME.fullmatch(path.name))]
    for name in sorted(names, key=lambda name: int(name[2]), reverse=True):
        path = folder / name[0]
        try:
            private = pem.read_private_key(path.read_bytes())
        except pem.BadKey as error:
            raise SetupError(f"{path}: {error}") from None
        key = ProductKey(pem.key_id(private.public_key()), name[1], int(name[2]), private)
        if (first := found.setdefault(key.id, key)).product != key.product:
            raise SetupError(_shared(first.product, key.product))
    return Keyring(folder, found)


def _shared(first: str, second: str) -> str:
    return (
        f"{first} and {second} cannot share a key: apps do not check which product "
        "a license is for, so one's license would unlock the other"
    )
