// What the kit offers. index.d.ts describes it.

export { LicenseClient } from "./client.js";
export { LicenseError } from "./error.js";
export { Usage } from "./usage.js";
export { Verdict } from "./verdict.js";
