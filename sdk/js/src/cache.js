// Keeps one record for each site in a private file. It vouches for nothing that it reads.

import { randomUUID } from "node:crypto";
import { readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";

import { openCacheFolder } from "./cache-folder.js";
import { parseObject } from "./encoding.js";
import { takeLock } from "./lock.js";

export class Cache {
  #chosenFolder;
  #folder = null;
  #log;
  #unsaved = new Map(); // what the disk would not take, and is newer than what it holds

  constructor(chosenFolder, log) {
    this.#chosenFolder = chosenFolder;
    this.#log = log;
  }

  async read(name) {
    if (this.#unsaved.has(name)) return this.#unsaved.get(name);
    try {
      return parseObject(await readFile(await this.#path(`${name}.json`), "utf8"));
    } catch {
      return {};
    }
  }

  async write(name, record) {
    try {
      await replaceFile(await this.#path(`${name}.json`, { reopen: true }), JSON.stringify(record));
      this.#unsaved.delete(name);
    } catch {
      this.#unsaved.set(name, record);
      this.#log("The cache cannot be written. Set cacheDir to a writable folder.");
      // On a full disk, at least leave no token behind that a refusal has ended.
      if (!record.problem) await this.#remove(name);
    }
  }

  async forget(name) {
    this.#unsaved.delete(name);
    await this.#remove(name);
  }

  /** Gives a function that unlocks, or null if another holds the lock and `wait` is false. */
  async lock(name, { wait, seconds }) {
    try {
      return await takeLock(await this.#path(`${name}.lock`, { reopen: true }), { wait, seconds });
    } catch {
      return async () => {}; // A broken folder must not stop the check.
    }
  }

  async #remove(name) {
    await this.#path(`${name}.json`).then(rm).catch(() => {});
  }

  /** `reopen` is for writing: a cleaner may have removed the folder under a long-lived process. */
  async #path(file, { reopen = false } = {}) {
    if (reopen || !this.#folder) this.#folder = await openCacheFolder(this.#chosenFolder);
    if (!this.#folder) throw new Error("no cache folder");
    return join(this.#folder, file);
  }
}

/** A reader sees the old content or the new, never a part. */
async function replaceFile(path, content) {
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    await writeFile(draft, content, { flag: "wx", mode: 0o600, flush: true });
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}
