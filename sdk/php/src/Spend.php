<?php

// The units that one call spends, and the key that makes its retry safe.

declare(strict_types=1);

namespace LicenseDesk;

use InvalidArgumentException;

/** @internal */
final readonly class Spend
{
    private const MAX_UNITS = 1_000_000_000;

    public int $units;
    public ?string $idempotencyKey;

    /** Takes any type, or PHP would turn 1.5 into 1 for a caller without strict types. */
    public function __construct(mixed $units, mixed $idempotencyKey)
    {
        $isWhole = is_int($units) || (is_float($units) && $units === floor($units));
        if (!$isWhole || $units < 0 || $units > self::MAX_UNITS) {
            throw new InvalidArgumentException(
                'units must be a whole number, from 0 to 1,000,000,000.',
            );
        }
        // The desk takes a blank key for none, and would count a retry again.
        $isKey = is_string($idempotencyKey)
            && preg_match('/^(?=\s*\S)[^\0]{1,255}$/Du', $idempotencyKey);
        if ($idempotencyKey !== null && !$isKey) {
            throw new InvalidArgumentException(
                'idempotencyKey must be text of 1 to 255 characters.',
            );
        }
        $this->units = (int) $units;
        $this->idempotencyKey = $idempotencyKey;
    }

    /** Null unless the cache held a usable spend. */
    public static function restore(mixed $fields): ?self
    {
        try {
            return new self($fields['units'] ?? null, $fields['idempotencyKey'] ?? null);
        } catch (InvalidArgumentException) {
            return null;
        }
    }
}
