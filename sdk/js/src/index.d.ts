// The kit's types, which are also its reference.

import type { IncomingMessage, ServerResponse } from "node:http";

/** As read from the environment. An unset key or domain gives `NOT_CONFIGURED`. */
export type Setting = string | null | undefined;

export interface ClientOptions {
  /** The desk's address, with its path prefix if it has one. HTTPS, but for loopback. */
  url: string;
  /** What `license-desk keys public desk` prints. Of several, the desk signs with the first. */
  publicKey: string | readonly string[];
  /** The product's name in the catalog, such as `moniplan`. */
  product: string;
  /** One of the product's `app_ids`. */
  appId: string;
  /** This release's date. One after the end of a license's updates is denied. */
  appReleasedAt?: Date | string;
  /** How long after its hour a token serves while the desk gives no answer. Default: 3 days. */
  graceSeconds?: number;
  /** The longest that one call to the desk may take. Default: 5. */
  timeoutSeconds?: number;
  /** Default: a private folder in the user's cache folder, or else in the temporary one. */
  cacheDir?: string | null;
  clock?: () => Date;
  /** Hears of refusals and failed checks, never of a key or token. Default: `console.warn`. */
  log?: (line: string) => void;
}

/** The desk's refusals that end a license, then the kit's own reasons. */
export type DenialCode =
  | "INVALID_LICENSE"
  | "LICENSE_REVOKED"
  | "LICENSE_SUSPENDED"
  | "LICENSE_EXPIRED"
  | "APP_MISMATCH"
  | "DOMAIN_LIMIT"
  | "FINGERPRINT_MISMATCH"
  | "USAGE_EXCEEDED"
  | "NOT_CONFIGURED"
  | "NOT_VERIFIED"
  | "GRACE_EXPIRED"
  | "UPDATES_EXPIRED"
  | "FEATURE_NOT_LICENSED";

/** Why a check gave no answer: one of these, or a code of the desk's such as `UNAVAILABLE`. */
export type Problem =
  | "UNREACHABLE"
  | "TIMEOUT"
  | "BAD_REPLY"
  | "BAD_SIGNATURE"
  | "CLOCK_SKEW"
  | "BAD_TOKEN"
  | (string & {});

/** Whether a site is licensed now. The terms are null or empty unless it is. */
export class Verdict {
  private constructor();
  readonly valid: boolean;
  readonly code: DenialCode | null;
  readonly message: string | null;
  /** Set where buying would help. */
  readonly purchaseUrl: string | null;
  /** Set if the last check failed, even while the site is still licensed. */
  readonly problem: Problem | null;
  readonly inGrace: boolean;
  readonly graceEndsAt: Date | null;
  readonly licenseId: string | null;
  /** As the desk writes it: lower case, punycode, no `www.` */
  readonly domain: string | null;
  readonly plan: string | null;
  readonly tier: string | null;
  /** Null for a lifetime. */
  readonly expiresAt: Date | null;
  /** Rounded up. Null for a lifetime. */
  readonly daysRemaining: number | null;
  /** The last moment whose releases it covers. Null if it covers all. Set with `UPDATES_EXPIRED`. */
  readonly updatesUntil: Date | null;
  readonly features: readonly string[];
  readonly limits: Readonly<Record<string, number>>;
  hasFeature(name: string): boolean;
  /** This verdict, or a denial if the license is good but lacks the feature. */
  requiring(feature: string | null | undefined): Verdict;
  /** `fallback` (0) if the plan has no such limit. Always 0 without a good license. */
  limit(name: string, fallback?: number): number;
}

export interface GuardOptions<Req = IncomingMessage, Res = ServerResponse> {
  licenseKey: Setting;
  /** From your configuration. Never pass the `Host` header, which the visitor chooses. */
  domain: Setting;
  fingerprint?: Setting;
  /** Also deny a license that lacks this feature. */
  feature?: string;
  /** Writes and ends your own page. The status is already 403. */
  onDenied?: (verdict: Verdict, request: Req, response: Res) => unknown;
}

export interface SpendOptions {
  licenseKey: Setting;
  domain: Setting;
  /** A whole number, from 0 to 1,000,000,000. 0 only reads the meter. */
  units: number;
  /** The one that the site validates with. */
  fingerprint?: Setting;
  /** Up to 255 characters. A retry with the same one counts once. */
  idempotencyKey?: string | null;
}

/** Why units were not counted. Only after `NOT_CONFIRMED` may the desk have counted them. */
export type UsageCode =
  | "USAGE_EXCEEDED"
  | "RATE_LIMIT_EXCEEDED"
  | "IDEMPOTENCY_CONFLICT"
  | "NOT_CONFIGURED"
  | "NOT_CONFIRMED"
  | (string & {});

/** What came of spending units. */
export class Usage {
  private constructor();
  /** Whether the desk confirmed that it counted the units. */
  readonly counted: boolean;
  readonly code: UsageCode | null;
  readonly message: string | null;
  /** Set where buying would help. */
  readonly purchaseUrl: string | null;
  /** With `NOT_CONFIRMED`, why there was no answer. */
  readonly problem: Problem | null;
  /** Set where waiting would help. */
  readonly retryAt: Date | null;
  /** The license's total, with these units. Null unless they were counted. */
  readonly usageCount: number | null;
  /** Null if there is no limit, or the units were not counted. */
  readonly maxUsage: number | null;
}

export interface DomainChangeOptions {
  licenseKey: string;
  oldDomain: string;
  newDomain: string;
  /** The one that the site validates with. */
  fingerprint?: Setting;
  /** Kept in the license's history. */
  reason?: string;
  /** The owner's, from `/api/auth/login`. Needed if the license has an owner. */
  accessToken?: string;
}

export interface DomainChange {
  licensedDomains: string[];
  changesLeft: number;
}

export class LicenseClient {
  /** @throws {TypeError} if an option is unusable. */
  constructor(options: ClientOptions);
  /** Cheap enough for every request. A refusal or an outage is a verdict, not a rejection. */
  validateLicense(licenseKey: Setting, domain: Setting, fingerprint?: Setting): Promise<Verdict>;
  /** Asks the desk now, as for a "check again" button. */
  revalidate(licenseKey: Setting, domain: Setting, fingerprint?: Setting): Promise<Verdict>;
  /** Middleware that sets `request.license`, then either calls `next` or answers 403. */
  guard<Req extends IncomingMessage = IncomingMessage, Res extends ServerResponse = ServerResponse>(
    options: GuardOptions<Req, Res>,
  ): (request: Req, response: Res, next: () => unknown) => Promise<void>;
  /**
   * Counts metered usage. It always asks the desk. A refusal or an outage is not a rejection.
   * @throws {TypeError} if `units` or `idempotencyKey` is unusable.
   */
  spendUnits(options: SpendOptions): Promise<Usage>;
  /** @throws {LicenseError} if the desk refuses or gives no answer. */
  changeDomain(options: DomainChangeOptions): Promise<DomainChange>;
}

export class LicenseError extends Error {
  private constructor();
  readonly code: string;
  /** Set where waiting would help. */
  readonly retryAt: Date | null;
  readonly purchaseUrl: string | null;
}

declare module "http" {
  interface IncomingMessage {
    /** Set by the guard. */
    license?: Verdict;
  }
}
