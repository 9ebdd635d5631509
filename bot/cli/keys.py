"""`keys …`: the key rings."""

from pathlib import Path

import typer

from bot.cli.shell import blocking, looking, read_file, the_desk, working
from bot.settings import Settings, load_settings, reveal
from licensing import signing_keys
from licensing.desk import KEYS_FOLDER, open_database
from licensing.errors import SetupError
from licensing.formats import pem
from licensing.keyring import KeyFolder, read_key

app = typer.Typer(
    help="Print, import and rotate signing keys. The PRODUCT `desk` is the desk's own.",
    no_args_is_help=True,
)


@app.command()
@blocking
async def public(product: str) -> None:
    """Print the current public key, for the app to embed. Kits pin that of `desk`."""
    async with looking() as work:
        print(signing_keys.public_pem(work, product), end="")


@app.command("import")
@blocking
async def import_key(product: str, file: Path) -> None:
    """Make your own private key (PEM) the current one. Older keys keep working."""
    try:
        private = read_key(
            product, pem.unlocked(read_file(file), reveal(load_settings().key_passphrase))
        )
    except pem.BadKey as error:
        raise SetupError(f"{file}: {error}") from None
    async with working() as work:
        key_id = signing_keys.add_key(work, product=product, private=private)
    print(f"Key {key_id} is now the current key of {product}.")


@app.command()
@blocking
async def rotate(product: str) -> None:
    """Add a new current key. Older keys keep working."""
    async with working() as work:
        key_id = signing_keys.add_key(work, product=product)
    print(f"Key {key_id} is now the current key of {product}.")
    print(f"For your next release, embed the output of: license-desk keys public {product}")


@app.command()
@blocking
async def forget(key_id: str) -> None:
    """Go on without a key whose file is gone. Apps that embed it are no longer served."""
    settings = load_settings()
    async with (
        open_database(settings.data_dir, settings.database) as database,
        database.write() as session,
    ):
        await signing_keys.forget_key(session, _key_folder(settings), key_id)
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


def _key_folder(settings: Settings) -> KeyFolder:
    return KeyFolder(settings.data_dir / KEYS_FOLDER, reveal(settings.key_passphrase))
