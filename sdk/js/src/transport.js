// One POST to the desk's address, bounded in time and size. A redirect is never followed.

import http from "node:http";
import https from "node:https";

import { LicenseError } from "./error.js";

const MAX_REPLY_BYTES = 256 * 1024;
const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/;

export class Transport {
  #base;
  #timeoutSeconds;

  constructor(url, timeoutSeconds) {
    const base = URL.canParse(url) ? new URL(url) : null;
    const isLocal = base?.protocol === "http:" && LOOPBACK.test(base.hostname);
    if (base?.protocol !== "https:" && !isLocal) {
      throw new TypeError("url must start with https://, unless the desk is on loopback.");
    }
    if (base.username || base.password || base.search || base.hash) {
      throw new TypeError("url must have no user, query or fragment.");
    }
    this.#base = base.origin + base.pathname.replace(/\/+$/, "");
    this.#timeoutSeconds = timeoutSeconds;
  }

  async post(path, headers, body) {
    const signal = AbortSignal.timeout(Math.ceil(this.#timeoutSeconds * 1000));
    const { request } = this.#base.startsWith("https:") ? https : http;
    try {
      const response = await new Promise((resolve, reject) => {
        // No pool: calls are minutes apart, and a kept connection would have gone stale.
        const options = { method: "POST", headers, signal, agent: false };
        request(this.#base + path, options, resolve).on("error", reject).end(body);
      });
      return { status: response.statusCode, headers: response.headers, body: await read(response) };
    } catch (error) {
      if (error instanceof LicenseError) throw error;
      if (signal.aborted) throw new LicenseError("TIMEOUT");
      throw new LicenseError(error.code?.startsWith("HPE_") ? "BAD_REPLY" : "UNREACHABLE");
    }
  }
}

async function read(response) {
  const chunks = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw new LicenseError("BAD_REPLY");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
