// Whether a site is licensed now, and on what terms. It holds no key or token, and may be logged.

import { toDate, toSeconds } from "./encoding.js";
import { messageFor } from "./error.js";

const DAY = 24 * 60 * 60;

export class Verdict {
  valid = false;
  code = null;
  message = null;
  purchaseUrl = null;
  problem = null;
  inGrace = false;
  graceEndsAt = null;
  licenseId = null;
  domain = null;
  plan = null;
  tier = null;
  expiresAt = null;
  daysRemaining = null;
  updatesUntil = null;
  features = [];
  limits = {};

  constructor(fields) {
    Object.freeze(Object.assign(this, fields));
  }

  static granted(claims, { now, problem, graceEnd }) {
    const end = claims.expires_at ? toSeconds(claims.expires_at) : null;
    return new Verdict({
      valid: true,
      problem,
      inGrace: graceEnd !== null,
      graceEndsAt: graceEnd === null ? null : toDate(graceEnd),
      licenseId: claims.sub,
      domain: claims.domain,
      plan: claims.license_type,
      tier: claims.tier,
      expiresAt: end === null ? null : toDate(end),
      daysRemaining: end === null ? null : Math.ceil((end - now) / DAY),
      updatesUntil: claims.updates_until ? new Date(claims.updates_until) : null,
      features: claims.features,
      limits: claims.limits,
    });
  }

  static denied(code, details = {}) {
    return new Verdict({ code, message: messageFor(code), ...details });
  }

  hasFeature(name) {
    return this.features.includes(name);
  }

  /** This verdict, or a denial if the license is good but lacks the feature. */
  requiring(feature) {
    const isMissing = this.valid && feature != null && !this.hasFeature(feature);
    return isMissing ? Verdict.denied("FEATURE_NOT_LICENSED") : this;
  }

  limit(name, fallback = 0) {
    if (!this.valid) return 0;
    return Object.hasOwn(this.limits, name) ? this.limits[name] : fallback;
  }
}
