// What a signed reply says about a site's license: a verified token, or a refusal.

import { dataOf } from "./desk.js";
import { toSeconds } from "./encoding.js";
import { describeCoverage, LicenseError, messageFor } from "./error.js";

const TOKEN_TYPE = "ld-domain+jwt";

// Only these end a license. Any other refusal is about the request or the desk.
const ABOUT_THE_LICENSE = new Set([
  "INVALID_LICENSE",
  "LICENSE_REVOKED",
  "LICENSE_SUSPENDED",
  "LICENSE_EXPIRED",
  "APP_MISMATCH",
  "DOMAIN_LIMIT",
  "FINGERPRINT_MISMATCH",
  "USAGE_EXCEEDED",
]);

/**
 * Gives `{ reply, token, claims }` or `{ reply, refusal }`. Throws if the reply says neither.
 * A release that is too new gets its refusal with the `token`, and with `updatesUntil`.
 */
export function readAnswer(reply, { keys, product, appId, releasedAt = null }) {
  let data;
  try {
    data = dataOf(reply);
  } catch (refusal) {
    const isFinal = [403, 404].includes(reply.status) && ABOUT_THE_LICENSE.has(refusal.code);
    if (!isFinal) throw refusal;
    return { reply, refusal };
  }
  const claims = keys.claimsOf(data.token, TOKEN_TYPE);
  // The signature ties `data.domain` to the domain as configured. So the desk alone decides
  // which spellings are one domain, and the kit needs no list of public suffixes.
  const isOurs =
    claims?.aud === product &&
    claims.app_id === appId &&
    claims.domain === data.domain &&
    Number.isInteger(claims.iat) &&
    Number.isInteger(claims.exp);
  if (!isOurs) throw new LicenseError("BAD_TOKEN");
  // Judged here, so that a cached token still serves a newer release while the desk is down.
  if (releasedAt !== null && claims.updates_until && releasedAt > toSeconds(claims.updates_until)) {
    const updatesUntil = new Date(claims.updates_until);
    const refusal = new LicenseError("UPDATES_EXPIRED", {
      message: `${messageFor("UPDATES_EXPIRED")} ${describeCoverage(updatesUntil)}`,
      purchaseUrl: data.purchase_url,
    });
    return { reply, refusal, token: data.token, updatesUntil };
  }
  return { reply, token: data.token, claims };
}
