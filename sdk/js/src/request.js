// The requests that the kit makes. A path starts at /api, as it does in the desk's signature.

import { sha256 } from "./encoding.js";
import { LicenseError } from "./error.js";

/** The same site always gives the same bytes, so a cached reply can be checked against them. */
export function validation(appId, licenseKey, domain, fingerprint) {
  const body = JSON.stringify({
    license_key: tidy(licenseKey),
    domain: tidy(domain),
    app_id: appId,
    project_fingerprint: tidy(fingerprint),
  });
  return { path: "/api/licenses/validate", body, cacheName: sha256(body) };
}

/** A site's validation that also spends units. */
export function spending(site, { units, idempotencyKey }) {
  const fields = { ...JSON.parse(site.body), units, idempotency_key: idempotencyKey ?? undefined };
  return { path: site.path, body: JSON.stringify(fields) };
}

export function domainChange(licenseKey, oldDomain, newDomain, reason, bearer) {
  if (!/^[!-~]+$/.test(bearer)) throw new LicenseError("INVALID_TOKEN");
  // The desk compares only a key's letters and digits, and a proxy might rewrite the rest.
  const key = encodeURIComponent(tidy(licenseKey).replace(/[^\p{L}\p{N}]/gu, ""));
  const body = JSON.stringify({ old_domain: oldDomain, new_domain: newDomain, reason });
  return { path: `/api/licenses/${key}/change-domain`, body, bearer };
}

export function allSet(...settings) {
  return settings.every((setting) => tidy(setting) !== "");
}

function tidy(setting) {
  return String(setting ?? "").trim();
}
