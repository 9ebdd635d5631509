// What is known of one site's license, when to ask again, and the verdict that follows.

import { toSeconds } from "./encoding.js";
import { Verdict } from "./verdict.js";

const REVALIDATE_AFTER = 45 * 60; // leaves a quarter of the token's hour for retries
const SHORTEST_PAUSE = 30;
const LONGEST_PAUSE = 15 * 60;
const PAUSE_AFTER_REFUSAL = 5 * 60; // well within the desk's budget for wrong keys

export class Standing {
  /**
   * `answer` is the desk's last word. `problem` and `failures` tell of the tries since, and
   * `error`, which is not stored, of one that was made just now. `spend` is set if the answer was
   * given to one: its signature cannot be checked without it.
   */
  constructor({
    answer = null,
    problem = null,
    failures = 0,
    pauseUntil = 0,
    error = null,
    spend = null,
  } = {}) {
    Object.assign(this, { answer, problem, failures, pauseUntil, error, spend });
  }

  /** Nobody signs the notes on back-off, so each is taken only if it is plausible. */
  static restore(answer, { problem, failures, pauseUntil }, now, spend = null) {
    const isPause = Number.isInteger(pauseUntil) && pauseUntil <= now + LONGEST_PAUSE;
    return new Standing({
      answer,
      problem: typeof problem === "string" && /^[A-Z_]{1,40}$/.test(problem) ? problem : null,
      failures: Number.isInteger(failures) && failures > 0 ? failures : 0,
      pauseUntil: isPause ? pauseUntil : 0,
      spend,
    });
  }

  static answered(answer, now, spend = null) {
    const pause = answer.refusal ? PAUSE_AFTER_REFUSAL : SHORTEST_PAUSE;
    return new Standing({ answer, pauseUntil: now + pause, spend });
  }

  afterFailure(error, now) {
    const doubled = SHORTEST_PAUSE * 2 ** this.failures;
    const asked = error.retryAt ? toSeconds(error.retryAt) - now : 0;
    const pause = Math.min(Math.max(doubled, asked), LONGEST_PAUSE);
    return new Standing({
      answer: this.answer,
      problem: error.code,
      failures: this.failures + 1,
      pauseUntil: now + pause,
      error,
      spend: this.spend,
    });
  }

  /**
   * Null, or a refusal that is due for a check. A counted spend does not lift it by itself, since
   * its reply may be the older of the two.
   */
  afterCounted() {
    const isPaused = this.answer?.refusal && this.pauseUntil > 0;
    return isPaused ? new Standing({ ...this, pauseUntil: 0 }) : null;
  }

  /** Null, or a pause if the desk asked a spend to wait and a check would come sooner. */
  afterUncounted(error, now) {
    if (!error.retryAt) return null;
    const waitUntil = Math.min(toSeconds(error.retryAt), now + LONGEST_PAUSE);
    return this.isDue(waitUntil - 1) ? this.afterFailure(error, now) : null;
  }

  toRecord() {
    const { problem, failures, pauseUntil, spend } = this;
    const reply = this.answer?.reply ?? null;
    return { reply, problem, failures, pauseUntil, ...(spend && { spend }) };
  }

  isDue(now) {
    if (now < this.pauseUntil) return false;
    const claims = this.answer?.claims;
    return !claims || now >= Math.min(claims.iat + REVALIDATE_AFTER, claims.exp);
  }

  /** Whether a page view has nothing to go on, and should wait for a check that is under way. */
  mustWait(now) {
    if (this.problem || this.answer?.refusal) return false;
    return !this.answer || now >= this.answer.claims.exp;
  }

  verdict(now, graceSeconds) {
    const { problem } = this;
    if (!this.answer) return Verdict.denied("NOT_VERIFIED", { problem });
    const { claims, refusal, updatesUntil = null } = this.answer;
    if (refusal) {
      const { code, message, purchaseUrl } = refusal;
      return Verdict.denied(code, { message, purchaseUrl, problem, updatesUntil });
    }
    const licenseEnd = claims.expires_at ? toSeconds(claims.expires_at) : Infinity;
    const graceEnd = Math.min(claims.exp + graceSeconds, licenseEnd);
    if (now >= licenseEnd) return Verdict.denied("LICENSE_EXPIRED", { problem });
    if (now >= graceEnd) return Verdict.denied("GRACE_EXPIRED", { problem });
    return Verdict.granted(claims, { now, problem, graceEnd: now >= claims.exp ? graceEnd : null });
  }
}
