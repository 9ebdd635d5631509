"""Code to paste for each kit, with a product's names, the desk's address and the right key."""

import json
from importlib import resources

from licensing.admin.signing_keys import public_text
from licensing.catalog import PASETO
from licensing.keys.keyring import DESK, DESK_ES256
from licensing.messages import links
from licensing.work import Work

KITS = ("flutter", "python", "node", "php", "dotnet", "go")
_IN_FILES = {"dotnet": DESK_ES256, "go": DESK}  # kits whose snippet is a file, and their key

_PYTHON = """\
# pip install ./sdk/python
from license_desk_client import Licensing, Refused

PUBLIC_KEY = \"""{key}\"""

licensing = Licensing("{slug}", PUBLIC_KEY, url={url}{bot})
if not licensing.status:
    try:
        licensing.activate(input("License key: "))
    except Refused as refusal:
        raise SystemExit(refusal) from None
print("Unlocked:", licensing.require().tier)
"""
_NODE = """\
// npm install --install-links path/to/license-desk/sdk/js
import {{ LicenseClient }} from "license-desk-client";

const publicKey = `{key}`;
const client = new LicenseClient({{ url: {url}, publicKey, product: "{slug}", appId: {app_id} }});
const site = {{ licenseKey: process.env.LICENSE_KEY, domain: process.env.SITE_DOMAIN }};
export const guard = client.guard(site); // app.use(guard)
"""
_PHP = """\
<?php // cp -r path/to/license-desk/sdk/php license-desk
require __DIR__ . '/license-desk/autoload.php';

$publicKey = '{key}';
$client = new LicenseDesk\\LicenseClient(
    url: {url}, publicKey: $publicKey, product: '{slug}', appId: {app_id});
$license = $client->guard(getenv('LICENSE_KEY'), getenv('SITE_DOMAIN'));
"""
_FLUTTER = """\
// pubspec.yaml: license_desk, with path: ../license-desk/sdk/dart
import 'package:license_desk/license_desk.dart';

OnlineLicensing licensingFor(String deviceId, LicenseStore store) => OnlineLicensing(
  Licensing(
    appId: {app_id},
    deviceHash: deviceId, // from newDeviceId(), made once and kept
    publicKeys: ['{key}'],
    store: store,
  ),
  url: {url},
  product: '{slug}',
);
// Then: activate(key) or startTrial(), and refresh() at each start. A trial needs web_trials.
// With no network: licensing.makeRequest() for the customer to send, and installFile(bytes).
"""
_CLASSIC = """\
// This product's files are for licensify 2. For the Dart kit, give it license_format = "paseto".
const appId = {app_id};
const publicKey = \'\'\'{key}\'\'\';
"""


async def snippet(work: Work, slug: str, kit: str) -> str:
    if kit in _IN_FILES:
        code = (resources.files("licensing.admin") / f"snippet_{kit}.txt").read_text("utf-8")
        key = public_text(work, _IN_FILES[kit]).strip()
        return (
            code.replace("@SLUG@", slug)
            .replace("@KEY@", key)
            .replace("@URL@", json.dumps(work.site))
        )
    is_paseto, bot = work.catalog.product(slug).license_format == PASETO, await links.to_bot(work)
    flutter = _FLUTTER if is_paseto else _CLASSIC
    template = {"flutter": flutter, "python": _PYTHON, "node": _NODE, "php": _PHP}[kit]
    return template.format(
        slug=slug,
        key=public_text(work, slug if kit == "flutter" else DESK).strip(),
        url=json.dumps(work.site),
        app_id=json.dumps(work.catalog.app_ids(slug)[0], ensure_ascii=False),
        bot=f", bot={json.dumps(bot)}" if bot else "",
    )
