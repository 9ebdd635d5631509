// The kit's front door: validate a site's license, guard its pages, spend units, change its domain.

import { Cache } from "./cache.js";
import { Checker } from "./checker.js";
import { dataOf, Desk } from "./desk.js";
import { toSeconds } from "./encoding.js";
import { LicenseError } from "./error.js";
import { createGuard } from "./guard.js";
import { PinnedKeys } from "./keys.js";
import { allSet, domainChange, validation } from "./request.js";
import { Spend } from "./spend.js";
import { Transport } from "./transport.js";
import { Usage } from "./usage.js";
import { Verdict } from "./verdict.js";

const DAY = 24 * 60 * 60;
const ISO_MOMENT = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

export class LicenseClient {
  #appId;
  #graceSeconds;
  #now;
  #log;
  #desk;
  #checker;

  constructor({
    url,
    publicKey,
    product,
    appId,
    appReleasedAt = null,
    graceSeconds = 3 * DAY,
    timeoutSeconds = 5,
    cacheDir = null,
    clock = () => new Date(),
    log = (line) => console.warn(line),
  } = {}) {
    if (!allSet(product, appId)) throw new TypeError("product and appId must be set.");
    if (!Number.isInteger(graceSeconds) || graceSeconds < 0 || graceSeconds > 3650 * DAY) {
      throw new TypeError("graceSeconds must be a whole number, from 0 to ten years.");
    }
    if (!Number.isFinite(timeoutSeconds) || timeoutSeconds <= 0 || timeoutSeconds > 300) {
      throw new TypeError("timeoutSeconds must be above 0 and at most 300.");
    }
    const keys = new PinnedKeys(publicKey);
    this.#appId = appId;
    this.#graceSeconds = graceSeconds;
    this.#now = () => secondsOn(clock);
    this.#log = (message) => log(`License Desk: ${message}`);
    this.#desk = new Desk(new Transport(url, timeoutSeconds), keys, this.#now);
    this.#checker = new Checker({
      desk: this.#desk,
      cache: new Cache(cacheDir, this.#log),
      expected: { keys, product, appId, releasedAt: releaseSeconds(appReleasedAt) },
      lockSeconds: timeoutSeconds + 1,
      now: this.#now,
      log: this.#log,
    });
  }

  async validateLicense(licenseKey, domain, fingerprint = null) {
    if (!allSet(licenseKey, domain)) return Verdict.denied("NOT_CONFIGURED");
    const request = validation(this.#appId, licenseKey, domain, fingerprint);
    return (await this.#checker.current(request)).verdict(this.#now(), this.#graceSeconds);
  }

  async revalidate(licenseKey, domain, fingerprint = null) {
    if (!allSet(licenseKey, domain)) return Verdict.denied("NOT_CONFIGURED");
    const request = validation(this.#appId, licenseKey, domain, fingerprint);
    return (await this.#checker.fresh(request)).verdict(this.#now(), this.#graceSeconds);
  }

  guard({ licenseKey, domain, fingerprint, feature, onDenied }) {
    const validate = () => this.validateLicense(licenseKey, domain, fingerprint);
    return createGuard(validate, { feature, onDenied }, this.#log);
  }

  async spendUnits({ licenseKey, domain, units, fingerprint, idempotencyKey }) {
    const spend = new Spend(units, idempotencyKey);
    if (!allSet(licenseKey, domain)) return Usage.refused(new LicenseError("NOT_CONFIGURED"));
    return this.#checker.spend(validation(this.#appId, licenseKey, domain, fingerprint), spend);
  }

  async changeDomain({ licenseKey, oldDomain, newDomain, fingerprint, reason, accessToken }) {
    if (!allSet(licenseKey, oldDomain, newDomain)) throw new LicenseError("NOT_CONFIGURED");
    const oldSite = validation(this.#appId, licenseKey, oldDomain, fingerprint);
    const newSite = validation(this.#appId, licenseKey, newDomain, fingerprint);
    const bearer = accessToken ?? (await this.#freshToken(oldSite));
    const request = domainChange(licenseKey, oldDomain, newDomain, reason, bearer);
    const data = dataOf(await this.#desk.send(request));
    // The old domain's token is no longer true, and nor is a refusal of the new one.
    await this.#checker.forget(oldSite);
    await this.#checker.forget(newSite);
    return { licensedDomains: data.licensed_domains, changesLeft: data.changes_left };
  }

  /** The desk takes no token that is only good by grace. */
  async #freshToken(request) {
    const { answer, error } = await this.#checker.fresh(request);
    if (error) throw error;
    if (!answer.token) throw answer.refusal;
    return answer.token;
  }
}

/** A bare date is the start of that day, and a time with no zone is in UTC. */
function releaseSeconds(given) {
  if (given === null) return null;
  const isIso = typeof given === "string" && ISO_MOMENT.test(given) && isRealDay(given);
  const text = isIso && /T[\d:.]+$/.test(given) ? `${given}Z` : given;
  const seconds = isIso || given instanceof Date ? toSeconds(text) : NaN;
  if (Number.isNaN(seconds)) throw new TypeError("appReleasedAt must be a date, as 2027-03-01.");
  return seconds;
}

/** `Date` takes February 31 for March 3. */
function isRealDay(text) {
  const day = text.slice(0, 10);
  return new Date(day).toJSON()?.startsWith(day);
}

/** Every comparison with NaN is false, and so no token would ever run out. */
function secondsOn(clock) {
  const seconds = toSeconds(clock());
  if (Number.isNaN(seconds)) throw new TypeError("clock must return a Date.");
  return seconds;
}
