// A site whose release is newer than any license's updates, behind the guard's own page.

import { createServer } from "node:http";

import { LicenseClient } from "../../../sdk/js/src/index.js";

const { DESK_URL: url, DESK_PUBLIC_KEY: publicKey, PRODUCT: product, APP_ID: appId } = process.env;
const client = new LicenseClient({ url, publicKey, product, appId, appReleasedAt: "2999-01-01" });
const guard = client.guard({ licenseKey: process.env.LICENSE_KEY, domain: process.env.SITE_DOMAIN });

const server = createServer((request, response) => {
  guard(request, response, () => response.end("The paid page."));
});
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
