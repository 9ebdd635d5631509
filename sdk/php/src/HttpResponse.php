<?php

// Reads an HTTP/1.1 response from the bytes that have arrived so far.

declare(strict_types=1);

namespace LicenseDesk;

use SensitiveParameter;

/** @internal */
final readonly class HttpResponse
{
    /** @param array<string, string> $headers By their names in lower case. */
    private function __construct(public int $status, public array $headers, public string $body)
    {
    }

    /** Null until all of it is there. */
    public static function parse(#[SensitiveParameter] string $received, bool $isClosed): ?self
    {
        do {
            if (!str_contains($received, "\r\n\r\n")) {
                return null;
            }
            [$head, $received] = explode("\r\n\r\n", $received, 2);
            if (!preg_match('~^HTTP/1\.[01] (\d{3})~', $head, $statusLine)) {
                throw new LicenseError('BAD_REPLY');
            }
            $status = (int) $statusLine[1];
        } while ($status < 200); // A proxy may send hints ahead of the real response.

        preg_match_all('/^([\w-]+):(.*)$/m', $head, $fields);
        $headers = array_change_key_case(array_combine($fields[1], array_map('trim', $fields[2])));
        $body = match (true) {
            isset($headers['transfer-encoding']) => self::joinChunks($received),
            isset($headers['content-length']) => self::take($received, $headers['content-length']),
            default => $isClosed ? $received : null,
        };
        return $body === null ? null : new self($status, $headers, $body);
    }

    private static function take(#[SensitiveParameter] string $received, string $length): ?string
    {
        return strlen($received) >= (int) $length ? substr($received, 0, (int) $length) : null;
    }

    private static function joinChunks(#[SensitiveParameter] string $received): ?string
    {
        [$body, $at] = ['', 0];
        while (preg_match('/\G([0-9a-f]{1,8})[^\r]*\r\n/i', $received, $line, offset: $at)) {
            $size = (int) hexdec($line[1]);
            if ($size === 0) {
                return $body;
            }
            $body .= substr($received, $at + strlen($line[0]), $size);
            $at += strlen($line[0]) + $size + strlen("\r\n");
        }
        return null;
    }
}
