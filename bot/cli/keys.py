"""`keys …`: the key rings."""

import getpass
import sys
from pathlib import Path
from typing import Annotated

import typer

from bot.cli.shell import blocking, looking, read_file, the_desk, working
from bot.settings import Settings, load_settings, reveal
from licensing import known_keys
from licensing.admin import signing_keys
from licensing.desk import KEYS_FOLDER, open_database
from licensing.errors import SetupError
from licensing.formats import paserk, pem, text
from licensing.keys.keyring import DESK, DESK_ES256, DESK_RINGS, KeyFolder, load_keyring, read_key

app = typer.Typer(
    help="Print, import and rotate signing keys. The PRODUCT `desk` is the desk's own.",
    no_args_is_help=True,
)

Es256 = Annotated[bool, typer.Option("--es256", help="The desk's P-256 key, which .NET pins.")]


@app.command()
@blocking
async def public(product: str, es256: Es256 = False) -> None:
    """Print the current public key, for the app to embed. Kits pin that of `desk`."""
    async with looking() as work:
        print(signing_keys.public_text(work, _ring(product, es256)).strip())


@app.command("import")
@blocking
async def import_key(
    product: str,
    file: Annotated[Path, typer.Argument(help="PEM, k4.secret.…, or the JSON of licensify's CLI.")],
    es256: Es256 = False,
) -> None:
    """Make your own private key the current one. Older keys keep working.

    The password of a k4.secret-pw key is asked for, or read from standard input.
    """
    product = _ring(product, es256)
    typed = str(file).encode(errors="replace")
    given_as_text = typed.startswith(b"k4.")  # in which case no message may repeat it
    content = typed if given_as_text else read_file(file)
    passphrase = load_settings().key_passphrase
    password = _password() or reveal(passphrase) if paserk.needs_password(content) else None
    try:
        private = read_key(product, pem.unlocked(content, reveal(passphrase)), password)
    except pem.BadKey as error:
        raise SetupError(str(error) if given_as_text else f"{file}: {error}") from None
    await _add(product, private=private)


@app.command()
@blocking
async def rotate(
    product: str,
    paseto: Annotated[
        bool | None,
        typer.Option("--paseto/--no-paseto", help="Default: the format of the current key."),
    ] = None,
    es256: Es256 = False,
) -> None:
    """Add a new current key. Older keys keep working. `desk` gets one of each kind."""
    for ring in DESK_RINGS if (product, es256) == (DESK, False) else [_ring(product, es256)]:
        await _add(ring, paseto=paseto)
        named = f"{DESK} --es256" if ring == DESK_ES256 else ring
        print(f"For your next release, embed the output of: license-desk keys public {named}")


@app.command()
@blocking
async def forget(key_id: str) -> None:
    """Go on without a key whose file is gone. Apps that embed it are no longer served."""
    settings = load_settings()
    async with (
        open_database(settings.data_dir, settings.database) as database,
        database.write() as session,
    ):
        await known_keys.forget_key(session, _key_folder(settings), key_id)
    print(f"Key {key_id} is forgotten.")


@app.command()
@blocking
async def protect() -> None:
    """Encrypt the private keys with KEY_PASSPHRASE, which the desk then needs to start."""
    async with the_desk() as desk:
        if desk.key_folder.passphrase is None:
            raise SetupError("set KEY_PASSPHRASE to the passphrase first")
        count = desk.key_folder.rewrite(desk.key_folder.passphrase)
    print(f"Keys encrypted: {count}. Restart the desk with KEY_PASSPHRASE set.")
    for copy in (*desk.folder.glob("replaced-*"), "older backups"):
        print(f"Still in the clear: {copy}")


@app.command()
@blocking
async def unprotect() -> None:
    """Store the private keys in the clear again."""
    async with the_desk() as desk:
        count = desk.key_folder.rewrite(None)
    print(f"Keys decrypted: {count}. Unset KEY_PASSPHRASE, or new ones will be encrypted.")


async def _add(
    product: str, *, private: pem.AnyPrivateKey | None = None, paseto: bool | None = None
) -> None:
    async with working() as work:
        key_id = signing_keys.add_key(work, product=product, private=private, paseto=paseto)
    if load_keyring(work.keyring.folder).newest(product).id == key_id:
        print(f"Key {key_id} is now the current key of {product}.")
    else:
        print(f"Key {key_id} now serves {product}'s older apps. Its PASETO key stays current.")


def _ring(product: str, es256: bool) -> str:
    if es256 and product != DESK:
        raise SetupError(f"--es256 is for the desk's own key: keys … {DESK} --es256")
    return DESK_ES256 if es256 else product


def _password() -> str:
    if sys.stdin.isatty():
        return getpass.getpass("The key's password: ")
    return text.decode(sys.stdin.buffer.read(4096), fallback="cp1252").partition("\n")[0]


def _key_folder(settings: Settings) -> KeyFolder:
    return KeyFolder(settings.data_dir / KEYS_FOLDER, reveal(settings.key_passphrase))
