<?php

// The desk's public keys that the vendor pinned, and what they have signed.

declare(strict_types=1);

namespace LicenseDesk;

use InvalidArgumentException;
use SensitiveParameter;

/** @internal */
final class PinnedKeys
{
    private const PEM = '/-----BEGIN PUBLIC KEY-----(.*?)-----END PUBLIC KEY-----/s';
    private const ED25519_DER = '/^302a300506032b6570032100[0-9a-f]{64}$/D';
    private const NO_KEY = 'publicKey must be what `license-desk keys public desk` prints.';

    /** @var array<string, string> */
    private array $byId = [];

    /** Sensitive, because a private key is an easy thing to pass by mistake. */
    public function __construct(#[SensitiveParameter] string|array $pems)
    {
        foreach ((array) $pems ?: [''] as $text) {
            // An environment variable often holds its line ends as a backslash and an n.
            if (!preg_match_all(self::PEM, str_replace(['\r', '\n'], '', (string) $text), $found)) {
                throw new InvalidArgumentException(self::NO_KEY);
            }
            foreach ($found[1] as $base64) {
                $this->pin(base64_decode($base64));
            }
        }
    }

    /** The key that the desk is asked to sign with. */
    public function firstId(): string
    {
        return (string) array_key_first($this->byId);
    }

    public function haveSigned(string $keyId, string $message, string $signature): bool
    {
        $raw = Encoding::fromBase64Url($signature);
        return isset($this->byId[$keyId])
            && strlen($raw) === SODIUM_CRYPTO_SIGN_BYTES
            && sodium_crypto_sign_verify_detached($raw, $message, $this->byId[$keyId]);
    }

    /** The claims of a JWT of this type that a pinned key signed, or else null. */
    public function claimsOf(#[SensitiveParameter] mixed $token, string $type): ?array
    {
        $parts = is_string($token) ? explode('.', $token) : [];
        if (count($parts) !== 3) {
            return null;
        }
        [$head, $payload, $signature] = $parts;
        $header = self::decode($head) + ['alg' => null, 'typ' => null, 'kid' => null];
        $isGood = $header['alg'] === 'EdDSA'
            && $header['typ'] === $type
            && is_string($header['kid'])
            && $this->haveSigned($header['kid'], "$head.$payload", $signature);
        return $isGood ? self::decode($payload) : null;
    }

    private function pin(string $der): void
    {
        if (!preg_match(self::ED25519_DER, bin2hex($der))) {
            throw new InvalidArgumentException(self::NO_KEY);
        }
        $id = substr(hash('sha256', $der), 0, 16);
        $this->byId[$id] = substr($der, -SODIUM_CRYPTO_SIGN_PUBLICKEYBYTES);
    }

    private static function decode(string $part): array
    {
        return Encoding::parseObject(Encoding::fromBase64Url($part));
    }
}
