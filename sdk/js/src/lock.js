// A lock between the processes of one site. Node has no flock, so the lock is a file's existence.

import { lstat, rm, writeFile } from "node:fs/promises";
import { setTimeout as pause } from "node:timers/promises";

const POLL_MS = 20;

/**
 * Gives a function that unlocks, or null if another holds the lock and `wait` is false. A lock
 * that is older than `seconds` was left by a crash. At worst, two processes both break it and the
 * desk is asked twice.
 */
export async function takeLock(path, { wait, seconds }) {
  const unlock = () => rm(path, { force: true }).catch(() => {});
  while (!(await create(path))) {
    if (await isAbandoned(path, seconds)) await rm(path, { force: true });
    else if (wait) await pause(POLL_MS);
    else return null;
  }
  return unlock;
}

async function create(path) {
  try {
    await writeFile(path, "", { flag: "wx", mode: 0o600 });
    return true;
  } catch (error) {
    if (error.code === "EEXIST") return false;
    throw error;
  }
}

async function isAbandoned(path, seconds) {
  const stats = await lstat(path).catch(() => null);
  return stats !== null && Math.abs(Date.now() - stats.mtimeMs) > seconds * 1000;
}
