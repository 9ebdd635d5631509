<?php

// The small conversions that the protocol is written in. Inside the kit, times are Unix seconds.

declare(strict_types=1);

namespace LicenseDesk;

use DateTimeImmutable;
use SensitiveParameter;

/** @internal */
final class Encoding
{
    /** Anything but a JSON object reads as an empty one, which then fails its reader's checks. */
    public static function parseObject(#[SensitiveParameter] string $text): array
    {
        $value = json_decode($text, true);
        return is_array($value) ? $value : [];
    }

    public static function toJson(#[SensitiveParameter] array $fields): string
    {
        return json_encode($fields, JSON_INVALID_UTF8_SUBSTITUTE | JSON_THROW_ON_ERROR);
    }

    public static function fromBase64Url(string $text): string
    {
        return (string) base64_decode(strtr($text, '-_', '+/'), true);
    }

    public static function toDate(int $seconds): DateTimeImmutable
    {
        return new DateTimeImmutable("@$seconds");
    }
}
