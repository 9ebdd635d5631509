// Why the desk did not do what was asked, and the words for the kit's own codes.

const MESSAGES = new Map(Object.entries({
  NOT_CONFIGURED: "The license key or the domain is not set.",
  NOT_VERIFIED: "The license could not be checked.",
  NOT_CONFIRMED: "The desk did not confirm that the units were counted.",
  GRACE_EXPIRED: "The license could not be checked for too long.",
  LICENSE_EXPIRED: "The license has expired.",
  UPDATES_EXPIRED: "This release came out after the license's updates ended.",
  FEATURE_NOT_LICENSED: "The license does not include this feature.",
  INVALID_TOKEN: "The access token is malformed.",
  UNREACHABLE: "The desk cannot be reached, or its certificate is not trusted.",
  TIMEOUT: "The desk took too long to answer.",
  BAD_REPLY: "The reply is too large, or is not one that the desk gives.",
  BAD_SIGNATURE: "The reply is not signed for this request by a pinned key.",
  CLOCK_SKEW: "The desk's clock and this one are over five minutes apart.",
  BAD_TOKEN: "The desk's token is not for this product, app and domain.",
}));

export function messageFor(code) {
  return MESSAGES.get(code);
}

/** The sentence that says which releases a license covers. The day is in UTC. */
export function describeCoverage(updatesUntil) {
  return `The license covers the releases made until ${updatesUntil.toISOString().slice(0, 10)}.`;
}

/** It never has a `cause`: Node's own errors can quote a path or a header, and so a secret. */
export class LicenseError extends Error {
  name = "LicenseError";

  constructor(code, { message = messageFor(code), retryAt = null, purchaseUrl = null } = {}) {
    super(message);
    this.code = code;
    this.retryAt = retryAt;
    this.purchaseUrl = purchaseUrl;
  }
}
