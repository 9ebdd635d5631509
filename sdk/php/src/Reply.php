<?php

// A reply of the desk's, in a form that can be stored and verified again.

declare(strict_types=1);

namespace LicenseDesk;

use DateTimeImmutable;
use Error;
use SensitiveParameter;

/** @internal */
final readonly class Reply
{
    public function __construct(
        public int $status,
        #[SensitiveParameter] public string $body,
        public string $nonce,
        public int $timestamp,
        public string $keyId,
        public string $signature,
        public int $retryAfter,
    ) {
    }

    /** Null unless the cache held exactly a reply's fields, each of its type. */
    public static function restore(#[SensitiveParameter] mixed $fields): ?self
    {
        try {
            return new self(...$fields);
        } catch (Error) {
            return null;
        }
    }

    /** The `data` of a success. A refusal is thrown. */
    public function data(): array
    {
        $content = Encoding::parseObject($this->body);
        $isSuccess = $this->status === 200 && ($content['success'] ?? null) === true;
        if ($isSuccess && is_array($content['data'] ?? null)) {
            return $content['data'];
        }
        if (!is_string($content['error_code'] ?? null)) {
            throw new LicenseError('BAD_REPLY');
        }
        throw new LicenseError(
            $content['error_code'],
            message: $content['message'] ?? null,
            retryAt: $this->retryAt($content),
            purchaseUrl: $content['purchase_url'] ?? null,
        );
    }

    private function retryAt(array $content): ?DateTimeImmutable
    {
        if (isset($content['retry_at'])) {
            return new DateTimeImmutable($content['retry_at']);
        }
        $isWait = $this->retryAfter > 0 && $this->retryAfter < 1_000_000;
        return $isWait ? Encoding::toDate($this->timestamp + $this->retryAfter) : null;
    }
}
