"""Checking a license file as its app would."""

from dataclasses import dataclass

from db import licenses
from db.tables import License
from licensing.formats import license_file
from licensing.formats.license_file import LicenseFile
from licensing.work import Work


@dataclass(frozen=True)
class Verdict:
    file: LicenseFile
    product: str | None  # whose key signed it; none if the signature is bad
    expired: bool
    license: License | None  # the desk's own record, which an offline app cannot see


async def verify(work: Work, content: bytes) -> Verdict:
    file, signature = license_file.read_license(content)
    signers = (
        key.product
        for key in work.keyring.keys.values()
        if license_file.is_signed_by(file, signature, key.private.public_key())
    )
    product = next(signers, None)
    license = await licenses.by_id(work.session, file.id) if product else None
    return Verdict(file, product, file.expires_at <= work.now, license)
