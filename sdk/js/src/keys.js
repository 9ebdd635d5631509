// The desk's public keys that the vendor pinned, and what they have signed.

import { createPublicKey, verify } from "node:crypto";

import { parseObject, sha256 } from "./encoding.js";

const PEM = /-----BEGIN PUBLIC KEY-----(.*?)-----END PUBLIC KEY-----/gs;
const ED25519_DER = /^302a300506032b6570032100[0-9a-f]{64}$/;
const NO_KEY = "publicKey must be what `license-desk keys public desk` prints.";

export class PinnedKeys {
  #byId = new Map();

  constructor(pems) {
    for (const text of [pems].flat()) {
      // An environment variable often holds its line ends as a backslash and an n.
      const blocks = [...String(text).replace(/\\[rn]/g, "").matchAll(PEM)];
      if (blocks.length === 0) throw new TypeError(NO_KEY);
      for (const [, base64] of blocks) this.#pin(Buffer.from(base64, "base64"));
    }
    if (this.#byId.size === 0) throw new TypeError(NO_KEY);
  }

  /** The key that the desk is asked to sign with. */
  get firstId() {
    return this.#byId.keys().next().value;
  }

  haveSigned(keyId, message, signature) {
    const key = this.#byId.get(keyId);
    if (!key || typeof signature !== "string") return false;
    return verify(null, Buffer.from(message), key, Buffer.from(signature, "base64url"));
  }

  /** The claims of a JWT of this type that a pinned key signed, or else null. */
  claimsOf(token, type) {
    const parts = typeof token === "string" ? token.split(".") : [];
    if (parts.length !== 3) return null;
    const [head, payload, signature] = parts;
    const { alg, typ, kid } = decode(head);
    if (alg !== "EdDSA" || typ !== type) return null;
    return this.haveSigned(kid, `${head}.${payload}`, signature) ? decode(payload) : null;
  }

  #pin(der) {
    if (!ED25519_DER.test(der.toString("hex"))) throw new TypeError(NO_KEY);
    const key = createPublicKey({ key: der, format: "der", type: "spki" });
    this.#byId.set(sha256(der).slice(0, 16), key);
  }
}

function decode(part) {
  return parseObject(Buffer.from(part, "base64url").toString());
}
