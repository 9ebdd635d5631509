<?php

// What a signed reply says about a site's license: a verified token, or a refusal.

declare(strict_types=1);

namespace LicenseDesk;

use SensitiveParameter;

/** @internal */
final readonly class Answer
{
    private const TOKEN_TYPE = 'ld-domain+jwt';

    // Only these end a license. Any other refusal is about the request or the desk.
    private const ABOUT_THE_LICENSE = [
        'INVALID_LICENSE',
        'LICENSE_REVOKED',
        'LICENSE_SUSPENDED',
        'LICENSE_EXPIRED',
        'APP_MISMATCH',
        'DOMAIN_LIMIT',
        'FINGERPRINT_MISMATCH',
        'USAGE_EXCEEDED',
    ];

    private function __construct(
        public Reply $reply,
        public ?string $token = null,
        public ?array $claims = null,
        public ?LicenseError $refusal = null,
        public ?int $updatesUntil = null, // set, with the token, if the release is too new
    ) {
    }

    /** @throws LicenseError if the reply says neither. */
    public static function read(
        #[SensitiveParameter] Reply $reply,
        PinnedKeys $keys,
        string $product,
        string $appId,
        ?int $releasedAt = null,
    ): self {
        try {
            $data = $reply->data();
        } catch (LicenseError $refusal) {
            $isFinal = in_array($reply->status, [403, 404], true)
                && in_array($refusal->code, self::ABOUT_THE_LICENSE, true);
            return $isFinal ? new self($reply, refusal: $refusal) : throw $refusal;
        }
        $claims = $keys->claimsOf($data['token'] ?? null, self::TOKEN_TYPE);
        // The signature ties the reply's domain to the domain as configured. So the desk alone
        // decides which spellings are one domain, and the kit needs no php-intl.
        $isOurs = isset($claims['aud'], $claims['app_id'], $claims['domain'], $data['domain'])
            && $claims['aud'] === $product
            && $claims['app_id'] === $appId
            && $claims['domain'] === $data['domain']
            && is_int($claims['iat'] ?? null)
            && is_int($claims['exp'] ?? null);
        if (!$isOurs) {
            throw new LicenseError('BAD_TOKEN');
        }
        // Judged here, so that a cached token still serves a newer release while the desk is down.
        $end = isset($claims['updates_until']) ? strtotime($claims['updates_until']) : null;
        if ($releasedAt !== null && $end !== null && $releasedAt > $end) {
            $url = $data['purchase_url'] ?? null;
            $message = LicenseError::MESSAGES['UPDATES_EXPIRED']
                . ' ' . LicenseError::describeCoverage($end);
            $refusal = new LicenseError('UPDATES_EXPIRED', $message, purchaseUrl: $url);
            return new self($reply, $data['token'], refusal: $refusal, updatesUntil: $end);
        }
        return new self($reply, $data['token'], $claims);
    }
}
