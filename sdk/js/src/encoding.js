// The small conversions that the protocol is written in. Inside the kit, times are Unix seconds.

import { createHash } from "node:crypto";

export function sha256(content) {
  return createHash("sha256").update(content).digest("hex");
}

/** Anything but a JSON object reads as an empty one, which then fails its reader's checks. */
export function parseObject(text) {
  try {
    const value = JSON.parse(text);
    return value !== null && typeof value === "object" ? value : {};
  } catch {
    return {};
  }
}

export function toSeconds(moment) {
  return Math.floor(new Date(moment).getTime() / 1000);
}

export function toDate(seconds) {
  return new Date(seconds * 1000);
}
