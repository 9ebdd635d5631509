"""Private keys on disk: a ring for each product and two for the desk, as `keys/NAME.N.pem`.

The highest number is the current key. Older ones stay, because installed apps still hold them.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from licensing.errors import SetupError
from licensing.formats import paserk, pem
from licensing.formats.tokens import DeskKey
from licensing.keys.private_files import write_private

DESK = "desk"  # names the desk's own ring, so no product may have this name
DESK_ES256 = "desk.es256"  # the desk's P-256 keys, which sign only for a caller who names one
DESK_RINGS = (DESK, DESK_ES256)
KEY_FILE = r"([a-z0-9_-]+|desk\.es256)\.(\d+)\.pem"
_FILE_NAME = re.compile(KEY_FILE)


@dataclass(frozen=True)
class ProductKey:
    """Opens an app's requests and signs its licenses."""

    id: str
    product: str
    number: int
    private: pem.AnyPrivateKey

    @property
    def is_paseto(self) -> bool:
        return isinstance(self.private, Ed25519PrivateKey)


@dataclass(frozen=True)
class KeyFolder:
    path: Path
    passphrase: str | None = field(default=None, repr=False)

    def files(self) -> list[tuple[Path, str, int]]:
        """Each key's file, owner and number, the highest numbers first."""
        names = [name for path in self.path.iterdir() if (name := _FILE_NAME.fullmatch(path.name))]
        found = [(self.path / name[0], name[1], int(name[2])) for name in names]
        return sorted(found, key=lambda each: each[2], reverse=True)

    def read(self, path: Path, owner: str) -> pem.AnyPrivateKey:
        try:
            return read_key(owner, pem.unlocked(path.read_bytes(), self.passphrase))
        except pem.BadKey as error:
            raise SetupError(f"{path}: {error}") from None

    def rewrite(self, passphrase: str | None) -> int:
        """Put every key under this passphrase, or none. Returns how many there are."""
        keys = [(path, self.read(path, owner)) for path, owner, _ in self.files()]
        for path, private in keys:
            write_private(path, pem.private_pem(private, passphrase), replace=True)
        return len(keys)


@dataclass(frozen=True)
class Keyring:
    folder: KeyFolder
    keys: Mapping[str, ProductKey]  # by id, newest first
    desk_keys: Mapping[str, DeskKey]  # likewise, with the Ed25519 ones before the P-256 ones
    pinned: str | None = None  # the desk key that the caller has named

    @property
    def owners(self) -> dict[str, str]:
        """The owner of each key, a product or one of `DESK_RINGS`, by the key's id."""
        products = {key.id: key.product for key in self.keys.values()}
        return products | {id: _ring_of(key) for id, key in self.desk_keys.items()}

    @property
    def desk_key(self) -> DeskKey:
        return next(iter(self.desk_keys.values()))

    def signing_with(self, key_id: str | None) -> "Keyring":
        """This keyring with `key_id`, if it is known, as the current desk key.

        An app names the desk key that it pins, so that a rotation locks no installed app out.
        """
        if key_id is None or key_id not in self.desk_keys:
            return self
        in_order = {key_id: self.desk_keys[key_id], **self.desk_keys}
        return replace(self, desk_keys=in_order, pinned=key_id)

    def of(self, product: str) -> list[ProductKey]:
        return [key for key in self.keys.values() if key.product == product]

    def current(self, product: str) -> ProductKey:
        return self.of(product)[0]

    def newest(self, owner: str) -> ProductKey | DeskKey:
        if owner not in DESK_RINGS:
            return self.current(owner)
        return next(key for key in self.desk_keys.values() if _ring_of(key) == owner)

    def add(self, owner: str, private: pem.AnyPrivateKey | None = None) -> "Keyring":
        """Make this key, or else a new one, the current key of a product or of the desk."""
        private = private or self.successor(owner)
        key_id = pem.key_id(private.public_key())
        if self.owners.get(key_id, owner) != owner:
            raise SetupError(_shared(self.owners[key_id], owner))
        number = self.newest(owner).number + 1 if owner in self.owners.values() else 1
        if known := self.keys.get(key_id) or self.desk_keys.get(key_id):
            self._path(owner, known.number).rename(self._path(owner, number))
        else:
            write_private(
                self._path(owner, number), pem.private_pem(private, self.folder.passphrase)
            )
        return load_keyring(self.folder)

    def successor(self, owner: str, *, paseto: bool | None = None) -> pem.AnyPrivateKey:
        """Generate the owner's next key. Unless `paseto` is given, format and curve are kept."""
        ring = self.of(owner)
        if owner == DESK_ES256:
            return ec.generate_private_key(ec.SECP256R1())
        if owner == DESK or (bool(ring) and ring[0].is_paseto if paseto is None else paseto):
            return Ed25519PrivateKey.generate()
        curves = [
            k.private.curve for k in ring if isinstance(k.private, ec.EllipticCurvePrivateKey)
        ]
        return ec.generate_private_key(curves[0] if curves else ec.SECP256R1())

    def _path(self, owner: str, number: int) -> Path:
        return self.folder.path / f"{owner}.{number}.pem"


def load_keyring(folder: KeyFolder) -> Keyring:
    keys: dict[str, ProductKey] = {}
    desk_keys: dict[str, DeskKey] = {}
    owners: dict[str, str] = {}
    for path, owner, number in folder.files():
        private = folder.read(path, owner)
        key_id = pem.key_id(private.public_key())
        if owners.setdefault(key_id, owner) != owner:
            raise SetupError(_shared(owners[key_id], owner))
        if owner in DESK_RINGS and not isinstance(private, rsa.RSAPrivateKey):
            desk_keys.setdefault(key_id, DeskKey(key_id, number, private))
        else:
            keys.setdefault(key_id, ProductKey(key_id, owner, number, private))
    ed25519_first = sorted(desk_keys.items(), key=lambda each: _ring_of(each[1]) != DESK)
    return Keyring(folder, keys, dict(ed25519_first))


def read_key(owner: str, content: bytes, password: str | None = None) -> pem.AnyPrivateKey:
    """Read PEM or PASERK. `password` is for `k4.secret-pw`."""
    if owner == DESK_ES256:
        return pem.read_es256_key(content)
    if paserk.is_paserk(content):
        return paserk.read_secret(content, password)
    return pem.read_desk_key(content) if owner == DESK else pem.read_product_key(content)


def _ring_of(key: DeskKey) -> str:
    return DESK if key.algorithm == "EdDSA" else DESK_ES256


def _shared(first: str, second: str) -> str:
    return (
        f"{first} and {second} cannot share a key: apps do not check which product "
        "a license is for, so one's license would unlock the other"
    )
