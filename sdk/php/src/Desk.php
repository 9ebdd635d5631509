<?php

// Talks to the desk, and believes a reply only if the desk signed it for this very request.

declare(strict_types=1);

namespace LicenseDesk;

use Closure;
use SensitiveParameter;

/** @internal */
final readonly class Desk
{
    public const MAX_SKEW_SECONDS = 300;

    /** @param Closure(): int $now */
    public function __construct(
        private Transport $transport,
        private PinnedKeys $keys,
        private Closure $now,
    ) {
    }

    /** A fresh, signed reply of any status. */
    public function send(Request $request): Reply
    {
        $nonce = bin2hex(random_bytes(16));
        $sent = [
            'Content-Type' => 'application/json',
            'User-Agent' => 'license-desk-php',
            'X-License-Key-Id' => $this->keys->firstId(),
            'X-License-Nonce' => $nonce,
            ...($request->bearer() ? ['Authorization' => "Bearer {$request->bearer()}"] : []),
        ];
        $response = $this->transport->post($request->path(), $sent, $request->body());
        $reply = new Reply(
            status: $response->status,
            body: $response->body,
            nonce: $nonce, // ours, not the header's, so that a replayed reply fails its signature
            timestamp: (int) ($response->headers['x-license-timestamp'] ?? 0),
            keyId: $response->headers['x-license-key-id'] ?? '',
            signature: $response->headers['x-license-signature'] ?? '',
            retryAfter: (int) ($response->headers['retry-after'] ?? 0),
        );
        if (!$this->hasSigned($request, $reply)) {
            // A proxy whose desk is down answers for it, and cannot sign.
            $isDown = $reply->status >= 500 || $reply->status === 429;
            throw new LicenseError($isDown ? 'UNREACHABLE' : 'BAD_SIGNATURE');
        }
        if (abs($reply->timestamp - ($this->now)()) > self::MAX_SKEW_SECONDS) {
            throw new LicenseError('CLOCK_SKEW');
        }
        return $reply;
    }

    public function hasSigned(Request $request, #[SensitiveParameter] Reply $reply): bool
    {
        $lines = [
            'license-desk-response',
            $reply->timestamp,
            $reply->nonce,
            "POST {$request->path()}",
            $reply->status,
            hash('sha256', $request->body()),
            hash('sha256', $reply->body),
        ];
        return $this->keys->haveSigned($reply->keyId, implode("\n", $lines), $reply->signature);
    }
}
