// What came of spending units of metered usage. It holds no key or token, and may be logged.

import { messageFor } from "./error.js";

export class Usage {
  counted = false;
  code = null;
  message = null;
  purchaseUrl = null;
  problem = null;
  retryAt = null;
  usageCount = null;
  maxUsage = null;

  constructor(fields) {
    Object.freeze(Object.assign(this, fields));
  }

  static confirmed(data) {
    return new Usage({ counted: true, usageCount: data.usage_count, maxUsage: data.max_usage });
  }

  /** The units are surely not counted. */
  static refused({ code, message, purchaseUrl, retryAt }) {
    return new Usage({ code, message, purchaseUrl, retryAt });
  }

  /** The units are not counted, unless it was only the reply that was lost. */
  static unconfirmed({ code: problem, retryAt }) {
    const code = "NOT_CONFIRMED";
    return new Usage({ code, message: messageFor(code), problem, retryAt });
  }
}
