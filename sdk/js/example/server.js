// A licensed site on node:http: every page needs the license, and /reports a feature too.

import { createServer } from "node:http";

import { LicenseClient } from "license-desk-client";

// A real product has these four in its code, where a customer's settings cannot replace them.
const client = new LicenseClient({
  url: process.env.DESK_URL,
  publicKey: process.env.DESK_PUBLIC_KEY,
  product: process.env.PRODUCT,
  appId: process.env.APP_ID,
});

const site = { licenseKey: process.env.LICENSE_KEY, domain: process.env.SITE_DOMAIN };
const needsLicense = client.guard(site);
const needsReports = client.guard({ ...site, feature: "reports" });

const server = createServer((request, response) => {
  const isReports = request.url.split("?")[0] === "/reports";
  const guard = isReports ? needsReports : needsLicense;
  guard(request, response, () => {
    const { domain, plan } = request.license;
    response.setHeader("Content-Type", "text/plain; charset=utf-8");
    response.end(isReports ? "Your reports.\n" : `${domain} is on the ${plan} plan.\n`);
  });
});

server.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});
