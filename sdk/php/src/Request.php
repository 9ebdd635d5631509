<?php

// The requests that the kit makes. A path starts at /api, as it does in the desk's signature.

declare(strict_types=1);

namespace LicenseDesk;

use SensitiveParameter;
use SensitiveParameterValue;

/**
 * Its parts are wrapped, so that no dump of a stack trace's arguments shows them.
 *
 * @internal
 */
final readonly class Request
{
    private SensitiveParameterValue $parts;

    private function __construct(
        #[SensitiveParameter] string $path,
        #[SensitiveParameter] array $fields,
        #[SensitiveParameter] ?string $bearer = null,
    ) {
        $body = Encoding::toJson($fields);
        $this->parts = new SensitiveParameterValue(compact('path', 'body', 'bearer'));
    }

    /** The same site always gives the same bytes, so a cached reply can be checked against them. */
    public static function validation(
        string $appId,
        #[SensitiveParameter] string $licenseKey,
        string $domain,
        #[SensitiveParameter] ?string $fingerprint,
    ): self {
        return new self('/api/licenses/validate', [
            'license_key' => trim($licenseKey),
            'domain' => trim($domain),
            'app_id' => $appId,
            'project_fingerprint' => trim($fingerprint ?? ''),
        ]);
    }

    /** This validation, which also spends units. */
    public function spending(Spend $spend): self
    {
        $fields = Encoding::parseObject($this->body()) + ['units' => $spend->units];
        if ($spend->idempotencyKey !== null) {
            $fields['idempotency_key'] = $spend->idempotencyKey;
        }
        return new self($this->path(), $fields);
    }

    public static function domainChange(
        #[SensitiveParameter] string $licenseKey,
        string $oldDomain,
        string $newDomain,
        ?string $reason,
        #[SensitiveParameter] string $bearer,
    ): self {
        if (!preg_match('/^[!-~]+$/D', $bearer)) {
            throw new LicenseError('INVALID_TOKEN');
        }
        // The desk compares only a key's letters and digits, and a proxy might rewrite the rest.
        $key = rawurlencode(preg_replace('/[^\p{L}\p{N}]/u', '', $licenseKey) ?? '');
        $fields = ['old_domain' => $oldDomain, 'new_domain' => $newDomain, 'reason' => $reason];
        return new self("/api/licenses/$key/change-domain", $fields, $bearer);
    }

    public static function allSet(#[SensitiveParameter] ?string ...$settings): bool
    {
        return !in_array('', array_map(fn ($setting) => trim($setting ?? ''), $settings), true);
    }

    public function path(): string
    {
        return $this->parts->getValue()['path'];
    }

    public function body(): string
    {
        return $this->parts->getValue()['body'];
    }

    public function bearer(): ?string
    {
        return $this->parts->getValue()['bearer'];
    }

    public function cacheName(): string
    {
        return hash('sha256', $this->body());
    }
}
