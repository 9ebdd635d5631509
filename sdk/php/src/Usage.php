<?php

// What came of spending units of metered usage. It holds no key or token, and may be logged.

declare(strict_types=1);

namespace LicenseDesk;

use DateTimeImmutable;
use SensitiveParameter;

final readonly class Usage
{
    /**
     * @param bool $counted Whether the desk confirmed that it counted the units.
     * @param ?string $code Why not: the desk's refusal, `NOT_CONFIGURED` or `NOT_CONFIRMED`.
     * @param ?string $problem With `NOT_CONFIRMED`, why there was no answer.
     * @param ?int $usageCount The license's total, with these units. Null unless they were counted.
     * @param ?int $maxUsage Null if there is no limit, or the units were not counted.
     */
    private function __construct(
        public bool $counted,
        public ?string $code = null,
        public ?string $message = null,
        public ?string $purchaseUrl = null,
        public ?string $problem = null,
        public ?DateTimeImmutable $retryAt = null,
        public ?int $usageCount = null,
        public ?int $maxUsage = null,
    ) {
    }

    /** @internal */
    public static function confirmed(#[SensitiveParameter] array $data): self
    {
        return new self(true, usageCount: $data['usage_count'], maxUsage: $data['max_usage']);
    }

    /**
     * The units are surely not counted.
     *
     * @internal
     */
    public static function refused(LicenseError $error): self
    {
        $message = $error->getMessage();
        return new self(false, $error->code, $message, $error->purchaseUrl, null, $error->retryAt);
    }

    /**
     * The units are not counted, unless it was only the reply that was lost.
     *
     * @internal
     */
    public static function unconfirmed(LicenseError $error): self
    {
        $message = LicenseError::MESSAGES['NOT_CONFIRMED'];
        return new self(false, 'NOT_CONFIRMED', $message, null, $error->code, $error->retryAt);
    }
}
