// Keeps each site's standing current: from the cache while that will do, else from the desk.

import { readAnswer } from "./answer.js";
import { dataOf, MAX_SKEW_SECONDS } from "./desk.js";
import { LicenseError } from "./error.js";
import { spending } from "./request.js";
import { Spend } from "./spend.js";
import { Standing } from "./standing.js";
import { Usage } from "./usage.js";

export class Checker {
  #desk;
  #cache;
  #expected;
  #lockSeconds;
  #now;
  #log;
  #underWay = new Map(); // by cache name, so that page views share a check and need not poll

  constructor({ desk, cache, expected, lockSeconds, now, log }) {
    this.#desk = desk;
    this.#cache = cache;
    this.#expected = expected;
    this.#lockSeconds = lockSeconds;
    this.#now = now;
    this.#log = log;
  }

  /** Asks the desk only if that is due, and nobody else is asking. */
  async current(request) {
    const known = await this.#recall(request);
    if (!known.isDue(this.#now())) return known;
    const wait = known.mustWait(this.#now());
    const name = request.cacheName;
    if (this.#underWay.has(name)) return wait ? this.#underWay.get(name) : known;
    const check = this.#inTurn(request, { wait, force: false }).then((latest) => latest ?? known);
    this.#underWay.set(name, check);
    return check.finally(() => this.#underWay.delete(name));
  }

  /** Asks the desk, whatever the cache holds. */
  fresh(request) {
    return this.#inTurn(request, { wait: true, force: true });
  }

  /** Always asks the desk, and takes no turn to do so: every spend is a request of its own. */
  async spend(site, spend) {
    let reply, answer;
    try {
      reply = await this.#desk.send(spending(site, spend));
      answer = readAnswer(reply, { ...this.#expected, releasedAt: null }); // they were counted
    } catch (error) {
      if (!(error instanceof LicenseError)) throw error;
      this.#log(`${error.code}: ${error.message}`);
      await this.#amend(site, (known) => known.afterUncounted(error, this.#now()));
      const isRefusal = reply?.status >= 400 && reply.status < 500;
      return isRefusal ? Usage.refused(error) : Usage.unconfirmed(error);
    }
    const { refusal } = answer;
    if (!refusal) {
      await this.#amend(site, (known) => known.afterCounted());
      return Usage.confirmed(dataOf(reply));
    }
    this.#log(`${refusal.code}: ${refusal.message}`);
    // That these units do not fit says nothing against the site.
    if (refusal.code !== "USAGE_EXCEEDED") {
      await this.#amend(site, () => Standing.answered(answer, this.#now(), spend));
    }
    return Usage.refused(refusal);
  }

  forget(request) {
    return this.#cache.forget(request.cacheName);
  }

  async #inTurn(request, { wait, force }) {
    const unlock = await this.#cache.lock(request.cacheName, { wait, seconds: this.#lockSeconds });
    if (!unlock) return null;
    try {
      // Whoever had the lock before may have done the work.
      const known = await this.#recall(request);
      if (!force && !known.isDue(this.#now())) return known;
      const latest = await this.#ask(request, known);
      await this.#cache.write(request.cacheName, latest.toRecord());
      return latest;
    } finally {
      await unlock();
    }
  }

  /**
   * Stores what `change` makes of the standing, unless that is null. It waits for a check that is
   * under way, whose older answer would otherwise be written last.
   */
  async #amend(site, change) {
    if (!change(await this.#recall(site))) return;
    const name = site.cacheName;
    await Promise.allSettled([this.#underWay.get(name)]); // a broken folder has no lock
    const unlock = await this.#cache.lock(name, { wait: true, seconds: this.#lockSeconds });
    try {
      const latest = change(await this.#recall(site));
      if (latest) await this.#cache.write(name, latest.toRecord());
    } finally {
      await unlock();
    }
  }

  async #ask(request, known) {
    try {
      const answer = readAnswer(await this.#desk.send(request), this.#expected);
      if (answer.refusal) this.#log(`${answer.refusal.code}: ${answer.refusal.message}`);
      return Standing.answered(answer, this.#now());
    } catch (error) {
      if (!(error instanceof LicenseError)) throw error;
      this.#log(`${error.code}: ${error.message}`);
      return known.afterFailure(error, this.#now());
    }
  }

  /**
   * The cache holds the desk's whole reply, whose signature covers the request. That proves which
   * key, domain and fingerprint the token was given for, though none of them is stored.
   */
  async #recall(request) {
    const record = await this.#cache.read(request.cacheName);
    const { reply } = record;
    const now = this.#now();
    if (!reply) return Standing.restore(null, record, now);
    const spend = Spend.restore(record.spend);
    const asked = spend ? spending(request, spend) : request;
    // A reply from the future means that the clock was set back.
    if (!this.#desk.hasSigned(asked, reply) || reply.timestamp > now + MAX_SKEW_SECONDS) {
      return new Standing();
    }
    try {
      return Standing.restore(readAnswer(reply, this.#expected), record, now, spend);
    } catch {
      return new Standing();
    }
  }
}
