<?php

// The kit's front door: validate a site's license, guard its pages, spend units, change its domain.

declare(strict_types=1);

namespace LicenseDesk;

use Closure;
use DateTimeInterface;
use DateTimeZone;
use InvalidArgumentException;
use SensitiveParameter;

final readonly class LicenseClient
{
    private const DAY = 24 * 60 * 60;

    private Closure $now;
    private Closure $log;
    private Desk $desk;
    private Checker $checker;

    /**
     * @param string $url The desk's address, with its path prefix. HTTPS, but for loopback.
     * @param string|list<string> $publicKey What `license-desk keys public desk` prints.
     * @param string $product The product's name in the catalog, such as `moniplan`.
     * @param string $appId One of the product's `app_ids`.
     * @param int $graceSeconds How long after its hour a token serves, if the desk gives no answer.
     * @param float $timeoutSeconds The longest that one call to the desk may take.
     * @param ?string $cacheDir Default: a private folder in the user's cache or temporary folder.
     * @param ?callable(): DateTimeInterface $clock
     * @param ?callable(string): mixed $log Hears of refusals and failed checks. Default: error_log.
     * @param DateTimeInterface|string|null $appReleasedAt Held against the end of updates.
     * @throws InvalidArgumentException if an option is unusable.
     */
    public function __construct(
        #[SensitiveParameter] string $url,
        #[SensitiveParameter] string|array $publicKey,
        string $product,
        private string $appId,
        private int $graceSeconds = 3 * self::DAY,
        float $timeoutSeconds = 5,
        ?string $cacheDir = null,
        ?callable $clock = null,
        ?callable $log = null,
        DateTimeInterface|string|null $appReleasedAt = null,
    ) {
        if (!Request::allSet($product, $appId)) {
            throw new InvalidArgumentException('product and appId must be set.');
        }
        if ($graceSeconds < 0 || $graceSeconds > 3650 * self::DAY) {
            throw new InvalidArgumentException(
                'graceSeconds must be a whole number, from 0 to ten years.',
            );
        }
        if (!($timeoutSeconds > 0 && $timeoutSeconds <= 300)) {
            throw new InvalidArgumentException('timeoutSeconds must be above 0 and at most 300.');
        }
        $keys = new PinnedKeys($publicKey);
        $releasedAt = is_string($appReleasedAt)
            ? self::releaseSeconds($appReleasedAt)
            : $appReleasedAt?->getTimestamp();
        $this->now = static fn (): int => $clock ? $clock()->getTimestamp() : time();
        $this->log = static fn (string $message) => ($log ?? 'error_log')("License Desk: $message");
        $this->desk = new Desk(new Transport($url, $timeoutSeconds), $keys, $this->now);
        $this->checker = new Checker(
            desk: $this->desk,
            cache: new Cache($cacheDir, $this->log),
            expected: compact('keys', 'product', 'appId', 'releasedAt'),
            lockSeconds: $timeoutSeconds + 1,
            now: $this->now,
            log: $this->log,
        );
    }

    /**
     * Cheap enough for every request. A refusal or an outage is a verdict, not an exception.
     *
     * @param ?string $domain From your configuration. Never the Host header: a visitor picks that.
     */
    public function validateLicense(
        #[SensitiveParameter] ?string $licenseKey,
        ?string $domain,
        #[SensitiveParameter] ?string $fingerprint = null,
    ): Verdict {
        if (!Request::allSet($licenseKey, $domain)) {
            return Verdict::denied('NOT_CONFIGURED');
        }
        $request = Request::validation($this->appId, $licenseKey, $domain, $fingerprint);
        return $this->checker->current($request)->verdict(($this->now)(), $this->graceSeconds);
    }

    /** Asks the desk now, as for a "check again" button. */
    public function revalidate(
        #[SensitiveParameter] ?string $licenseKey,
        ?string $domain,
        #[SensitiveParameter] ?string $fingerprint = null,
    ): Verdict {
        if (!Request::allSet($licenseKey, $domain)) {
            return Verdict::denied('NOT_CONFIGURED');
        }
        $request = Request::validation($this->appId, $licenseKey, $domain, $fingerprint);
        return $this->checker->fresh($request)->verdict(($this->now)(), $this->graceSeconds);
    }

    /**
     * Returns a good verdict, or else sends 403 and exits.
     *
     * @param ?string $feature Also deny a license that lacks this feature.
     * @param ?callable(Verdict): mixed $onDenied Prints your own page. The status is already 403.
     */
    public function guard(
        #[SensitiveParameter] ?string $licenseKey,
        ?string $domain,
        #[SensitiveParameter] ?string $fingerprint = null,
        ?string $feature = null,
        ?callable $onDenied = null,
    ): Verdict {
        $verdict = $this->validateLicense($licenseKey, $domain, $fingerprint)->requiring($feature);
        return $verdict->valid ? $verdict : Guard::deny($verdict, $onDenied, $this->log);
    }

    /**
     * Counts metered usage. It always asks the desk. A refusal or an outage is not an exception.
     *
     * @param int|float $units A whole number, from 0 to 1,000,000,000. 0 only reads the meter.
     * @param ?string $fingerprint The one that the site validates with.
     * @param ?string $idempotencyKey Up to 255 characters. A retry with the same one counts once.
     * @throws InvalidArgumentException if `$units` or `$idempotencyKey` is unusable.
     */
    public function spendUnits(
        #[SensitiveParameter] ?string $licenseKey,
        ?string $domain,
        mixed $units,
        #[SensitiveParameter] ?string $fingerprint = null,
        mixed $idempotencyKey = null,
    ): Usage {
        $spend = new Spend($units, $idempotencyKey);
        if (!Request::allSet($licenseKey, $domain)) {
            return Usage::refused(new LicenseError('NOT_CONFIGURED'));
        }
        $site = Request::validation($this->appId, $licenseKey, $domain, $fingerprint);
        return $this->checker->spend($site, $spend);
    }

    /**
     * @param ?string $fingerprint The one that the site validates with.
     * @param ?string $accessToken The owner's, from /api/auth/login. Needed if there is an owner.
     * @throws LicenseError if the desk refuses or gives no answer.
     */
    public function changeDomain(
        #[SensitiveParameter] string $licenseKey,
        string $oldDomain,
        string $newDomain,
        #[SensitiveParameter] ?string $fingerprint = null,
        ?string $reason = null,
        #[SensitiveParameter] ?string $accessToken = null,
    ): DomainChange {
        if (!Request::allSet($licenseKey, $oldDomain, $newDomain)) {
            throw new LicenseError('NOT_CONFIGURED');
        }
        $oldSite = Request::validation($this->appId, $licenseKey, $oldDomain, $fingerprint);
        $newSite = Request::validation($this->appId, $licenseKey, $newDomain, $fingerprint);
        $bearer = $accessToken ?? $this->freshToken($oldSite);
        $request = Request::domainChange($licenseKey, $oldDomain, $newDomain, $reason, $bearer);
        $data = $this->desk->send($request)->data();
        // The old domain's token is no longer true, and nor is a refusal of the new one.
        $this->checker->forget($oldSite);
        $this->checker->forget($newSite);
        return new DomainChange($data['licensed_domains'], $data['changes_left']);
    }

    /** A bare date is the start of that day, and a time with no zone is in UTC. */
    private static function releaseSeconds(string $text): int
    {
        $iso = '/^(\d{4})-(\d\d)-(\d\d)(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/D';
        $isIso = preg_match($iso, $text, $parts)
            && checkdate((int) $parts[2], (int) $parts[3], (int) $parts[1]);
        $moment = $isIso ? date_create_immutable($text, new DateTimeZone('UTC')) : false;
        return $moment
            ? $moment->getTimestamp()
            : throw new InvalidArgumentException('appReleasedAt must be a date, as 2027-03-01.');
    }

    /** The desk takes no token that is only good by grace. */
    private function freshToken(Request $request): string
    {
        $standing = $this->checker->fresh($request);
        return $standing->error
            ? throw $standing->error
            : $standing->answer->token ?? throw $standing->answer->refusal;
    }
}
