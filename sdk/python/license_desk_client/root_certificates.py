"""Finding root certificates for a Python that has none, as is usual on macOS."""

from __future__ import annotations

import os
import re
import ssl
from contextlib import suppress
from pathlib import Path

BUNDLES = (
    "/etc/ssl/cert.pem",  # macOS, Alpine and the BSDs
    "/etc/ssl/certs/ca-certificates.crt",  # Debian
    "/etc/pki/tls/certs/ca-bundle.crt",  # Red Hat
    "/etc/ssl/ca-bundle.pem",  # SUSE
)
_HASHED_NAME = re.compile(r"[0-9a-f]{8}\.\d+")


def verifying_context() -> ssl.SSLContext:
    """Python's own roots, or else the system's and certifi's. Raises `OSError` if none has any."""
    context = ssl.create_default_context()
    if _holds_roots(context) or _folder_holds_roots():
        return context
    # On Windows these paths would be ones that any user can create.
    for bundle in (*(BUNDLES if os.name == "posix" else ()), *_certifi_bundle()):
        with suppress(OSError):
            context.load_verify_locations(bundle)
    if not _holds_roots(context):
        raise OSError(
            "this computer has no root certificates to check it by. "
            "Install the Python package certifi, or set SSL_CERT_FILE to a file of them"
        )
    return context


def _holds_roots(context: ssl.SSLContext) -> bool:
    return context.cert_store_stats()["x509"] > 0


def _folder_holds_roots() -> bool:
    """OpenSSL reads its folders only during a handshake, so a context does not count them."""
    folders = os.environ.get("SSL_CERT_DIR", ssl.get_default_verify_paths().openssl_capath)
    for folder in filter(None, folders.split(os.pathsep)):
        with suppress(OSError):
            if any(_HASHED_NAME.fullmatch(path.name) for path in Path(folder).iterdir()):
                return True
    return False


def _certifi_bundle() -> list[str]:
    try:
        import certifi  # a plain import, so that tools which freeze a program see it

        return [certifi.where()]
    except (ImportError, OSError):
        return []
