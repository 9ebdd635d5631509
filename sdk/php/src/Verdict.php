<?php

// Whether a site is licensed now, and on what terms. It holds no key or token, and may be logged.

declare(strict_types=1);

namespace LicenseDesk;

use DateTimeImmutable;

final readonly class Verdict
{
    private const DAY = 24 * 60 * 60;

    /**
     * The terms, from `$licenseId` on, are null or empty unless the verdict is valid.
     * `$updatesUntil` is also set with `UPDATES_EXPIRED`.
     *
     * @param ?string $problem Set if the last check failed, even while the site is still licensed.
     * @param ?string $domain As the desk writes it: lower case, punycode, no `www.`
     * @param ?int $daysRemaining Rounded up. Null for a lifetime, as is `$expiresAt`.
     * @param list<string> $features
     * @param array<string, int> $limits
     */
    private function __construct(
        public bool $valid,
        public ?string $code = null,
        public ?string $message = null,
        public ?string $purchaseUrl = null,
        public ?string $problem = null,
        public bool $inGrace = false,
        public ?DateTimeImmutable $graceEndsAt = null,
        public ?string $licenseId = null,
        public ?string $domain = null,
        public ?string $plan = null,
        public ?string $tier = null,
        public ?DateTimeImmutable $expiresAt = null,
        public ?int $daysRemaining = null,
        public array $features = [],
        public array $limits = [],
        public ?DateTimeImmutable $updatesUntil = null,
    ) {
    }

    /** @internal */
    public static function granted(
        array $claims,
        int $now,
        ?string $problem,
        ?int $graceEnd = null,
    ): self {
        $end = isset($claims['expires_at']) ? strtotime($claims['expires_at']) : null;
        $updatesEnd = isset($claims['updates_until']) ? strtotime($claims['updates_until']) : null;
        return new self(
            valid: true,
            problem: $problem,
            inGrace: $graceEnd !== null,
            graceEndsAt: $graceEnd === null ? null : Encoding::toDate($graceEnd),
            licenseId: $claims['sub'],
            domain: $claims['domain'],
            plan: $claims['license_type'],
            tier: $claims['tier'],
            expiresAt: $end === null ? null : Encoding::toDate($end),
            daysRemaining: $end === null ? null : (int) ceil(($end - $now) / self::DAY),
            features: $claims['features'],
            limits: $claims['limits'],
            updatesUntil: $updatesEnd === null ? null : Encoding::toDate($updatesEnd),
        );
    }

    /** @internal */
    public static function denied(string $code, ?string $problem = null): self
    {
        return new self(false, $code, LicenseError::MESSAGES[$code], problem: $problem);
    }

    /** @internal */
    public static function refused(
        LicenseError $refusal,
        ?string $problem,
        ?int $updatesEnd = null,
    ): self {
        return new self(
            valid: false,
            code: $refusal->code,
            message: $refusal->getMessage(),
            purchaseUrl: $refusal->purchaseUrl,
            problem: $problem,
            updatesUntil: $updatesEnd === null ? null : Encoding::toDate($updatesEnd),
        );
    }

    public function hasFeature(string $name): bool
    {
        return in_array($name, $this->features, true);
    }

    /** This verdict, or a denial if the license is good but lacks the feature. */
    public function requiring(?string $feature): self
    {
        $isMissing = $this->valid && $feature !== null && !$this->hasFeature($feature);
        return $isMissing ? self::denied('FEATURE_NOT_LICENSED') : $this;
    }

    /** `$fallback` if the plan has no such limit. Always 0 without a good license. */
    public function limit(string $name, int $fallback = 0): int
    {
        return $this->valid ? $this->limits[$name] ?? $fallback : 0;
    }
}
