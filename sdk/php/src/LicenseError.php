<?php

// Why the desk did not do what was asked, and the words for the kit's own codes.

declare(strict_types=1);

namespace LicenseDesk;

use DateTimeImmutable;
use RuntimeException;

final class LicenseError extends RuntimeException
{
    public const MESSAGES = [
        'NOT_CONFIGURED' => 'The license key or the domain is not set.',
        'NOT_VERIFIED' => 'The license could not be checked.',
        'NOT_CONFIRMED' => 'The desk did not confirm that the units were counted.',
        'GRACE_EXPIRED' => 'The license could not be checked for too long.',
        'LICENSE_EXPIRED' => 'The license has expired.',
        'UPDATES_EXPIRED' => "This release came out after the license's updates ended.",
        'FEATURE_NOT_LICENSED' => 'The license does not include this feature.',
        'INVALID_TOKEN' => 'The access token is malformed.',
        'UNREACHABLE' => 'The desk cannot be reached, or its certificate is not trusted.',
        'TIMEOUT' => 'The desk took too long to answer.',
        'BAD_REPLY' => 'The reply is too large, or is not one that the desk gives.',
        'BAD_SIGNATURE' => 'The reply is not signed for this request by a pinned key.',
        'CLOCK_SKEW' => "The desk's clock and this one are over five minutes apart.",
        'BAD_TOKEN' => "The desk's token is not for this product, app and domain.",
    ];

    /** @var string Such as `DOMAIN_CHANGE_COOLDOWN`. Untyped, as it is in `Exception`. */
    public $code;

    /** `$retryAt` is set where waiting would help, and `$purchaseUrl` where buying would. */
    public function __construct(
        string $code,
        ?string $message = null,
        public readonly ?DateTimeImmutable $retryAt = null,
        public readonly ?string $purchaseUrl = null,
    ) {
        parent::__construct($message ?? self::MESSAGES[$code] ?? $code);
        $this->code = $code;
    }

    /** @internal The sentence that says which releases a license covers. The day is in UTC. */
    public static function describeCoverage(int $updatesUntil): string
    {
        return 'The license covers the releases made until ' . gmdate('Y-m-d', $updatesUntil) . '.';
    }
}
