// A site with its own page for denials, which breaks halfway at /broken.

import { createServer } from "node:http";

import { LicenseClient } from "../../../sdk/js/src/index.js";

const { DESK_URL: url, DESK_PUBLIC_KEY: publicKey, PRODUCT: product, APP_ID: appId } = process.env;
const guard = new LicenseClient({ url, publicKey, product, appId }).guard({
  licenseKey: process.env.LICENSE_KEY,
  domain: process.env.SITE_DOMAIN,
  onDenied(verdict, request, response) {
    if (request.url === "/broken") throw new RangeError(process.env.LICENSE_KEY);
    response.end(`Renew at ${verdict.purchaseUrl}`);
  },
});

const server = createServer((request, response) => {
  guard(request, response, () => response.end("The paid page."));
});
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
