// Finds a folder for the cache that only this user can enter.

import { lstat, mkdir } from "node:fs/promises";
import { tmpdir } from "node:os";
import { isAbsolute, join } from "node:path";

/** The vendor's choice is taken as it is. Gives null if there is no usable folder. */
export async function openCacheFolder(chosen) {
  for (const folder of chosen ? [chosen] : usualPlaces()) {
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      if (chosen || isPrivate(await lstat(folder))) return folder;
    } catch {
      // Service accounts often have no home to write to.
    }
  }
  return null;
}

/** The temporary folder comes last, since a reboot may empty it. */
function usualPlaces() {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const homes = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && join(HOME, ".cache")];
  return [
    ...homes.filter((home) => home && isAbsolute(home)).map((home) => join(home, "license-desk")),
    join(tmpdir(), `license-desk-${process.geteuid?.() ?? "user"}`),
  ];
}

/** In a shared place, someone else may have made the folder first, or left a link there. */
function isPrivate(stats) {
  if (!stats.isDirectory()) return false;
  if (process.platform === "win32") return true;
  return stats.uid === process.geteuid() && (stats.mode & 0o077) === 0;
}
