// Talks to the desk, and believes a reply only if the desk signed it for this very request.

import { randomBytes } from "node:crypto";

import { parseObject, sha256, toDate } from "./encoding.js";
import { LicenseError } from "./error.js";

export const MAX_SKEW_SECONDS = 300;

export class Desk {
  #transport;
  #keys;
  #now;

  constructor(transport, keys, now) {
    this.#transport = transport;
    this.#keys = keys;
    this.#now = now;
  }

  /** A fresh, signed reply of any status, in a form that can be stored and verified again. */
  async send(request) {
    const nonce = randomBytes(16).toString("hex");
    const sent = {
      "Content-Type": "application/json",
      "User-Agent": "license-desk-js",
      "X-License-Key-Id": this.#keys.firstId,
      "X-License-Nonce": nonce,
      ...(request.bearer && { Authorization: `Bearer ${request.bearer}` }),
    };
    const { status, headers, body } = await this.#transport.post(request.path, sent, request.body);
    const reply = {
      status,
      body,
      nonce, // ours, not the header's, so that a replayed reply fails its signature
      timestamp: Number(headers["x-license-timestamp"]),
      keyId: headers["x-license-key-id"],
      signature: headers["x-license-signature"],
      retryAfter: /^\d{1,6}$/.test(headers["retry-after"]) ? Number(headers["retry-after"]) : 0,
    };
    if (!this.hasSigned(request, reply)) {
      // A proxy whose desk is down answers for it, and cannot sign.
      throw new LicenseError(status >= 500 || status === 429 ? "UNREACHABLE" : "BAD_SIGNATURE");
    }
    if (Math.abs(reply.timestamp - this.#now()) > MAX_SKEW_SECONDS) {
      throw new LicenseError("CLOCK_SKEW");
    }
    return reply;
  }

  /** `reply` may come from the cache, and so be anything. */
  hasSigned(request, { status, body, nonce, timestamp, keyId, signature }) {
    if (!Number.isInteger(status) || !Number.isInteger(timestamp)) return false;
    if (typeof body !== "string" || typeof nonce !== "string") return false;
    const lines = [
      "license-desk-response",
      timestamp,
      nonce,
      `POST ${request.path}`,
      status,
      sha256(request.body),
      sha256(body),
    ];
    return this.#keys.haveSigned(keyId, lines.join("\n"), signature);
  }
}

/** The `data` of a signed success. A signed refusal is thrown. */
export function dataOf(reply) {
  const content = parseObject(reply.body);
  if (reply.status === 200 && content.success === true && content.data) return content.data;
  if (typeof content.error_code !== "string") throw new LicenseError("BAD_REPLY");
  const waitUntil = reply.retryAfter > 0 ? toDate(reply.timestamp + reply.retryAfter) : null;
  throw new LicenseError(content.error_code, {
    message: content.message,
    retryAt: content.retry_at ? new Date(content.retry_at) : waitUntil,
    purchaseUrl: content.purchase_url,
  });
}
