// The units that one call spends, and the key that makes its retry safe.

const MAX_UNITS = 1_000_000_000;

export class Spend {
  constructor(units, idempotencyKey = null) {
    if (!Number.isInteger(units) || units < 0 || units > MAX_UNITS) {
      throw new TypeError("units must be a whole number, from 0 to 1,000,000,000.");
    }
    // The desk takes a blank key for none, and would count a retry again.
    const isKey =
      typeof idempotencyKey === "string" && /^(?=\s*\S)[^\0\p{Cs}]{1,255}$/u.test(idempotencyKey);
    if (idempotencyKey !== null && !isKey) {
      throw new TypeError("idempotencyKey must be text of 1 to 255 characters.");
    }
    Object.assign(this, { units, idempotencyKey });
  }

  /** Null unless the cache held a usable spend. */
  static restore(fields) {
    if (!fields) return null;
    try {
      return new Spend(fields.units, fields.idempotencyKey);
    } catch {
      return null;
    }
  }
}
