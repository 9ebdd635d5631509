<?php

// Keeps each site's standing current: from the cache while that will do, else from the desk.

declare(strict_types=1);

namespace LicenseDesk;

use Closure;
use SensitiveParameter;

/** @internal */
final readonly class Checker
{
    /**
     * @param array{keys: PinnedKeys, product: string, appId: string} $expected
     * @param Closure(): int $now
     * @param Closure(string): void $log
     */
    public function __construct(
        private Desk $desk,
        private Cache $cache,
        private array $expected,
        private float $lockSeconds,
        private Closure $now,
        private Closure $log,
    ) {
    }

    /** Asks the desk only if that is due, and nobody else is asking. */
    public function current(Request $request): Standing
    {
        $known = $this->recall($request);
        $now = ($this->now)();
        if (!$known->isDue($now)) {
            return $known;
        }
        return $this->inTurn($request, wait: $known->mustWait($now), force: false) ?? $known;
    }

    /** Asks the desk, whatever the cache holds. */
    public function fresh(Request $request): Standing
    {
        return $this->inTurn($request, wait: true, force: true);
    }

    public function forget(Request $request): void
    {
        $this->cache->forget($request->cacheName());
    }

    private function inTurn(Request $request, bool $wait, bool $force): ?Standing
    {
        $lock = $this->cache->lock($request->cacheName(), $wait, $this->lockSeconds);
        if (!$lock) {
            return null;
        }
        try {
            // Whoever had the lock before may have done the work.
            $known = $this->recall($request);
            if (!$force && !$known->isDue(($this->now)())) {
                return $known;
            }
            $latest = $this->ask($request, $known);
            $this->cache->write($request->cacheName(), $latest->toRecord());
            return $latest;
        } finally {
            $lock->release();
        }
    }

    private function ask(Request $request, #[SensitiveParameter] Standing $known): Standing
    {
        try {
            $answer = Answer::read($this->desk->send($request), ...$this->expected);
            if ($answer->refusal) {
                ($this->log)("{$answer->refusal->code}: {$answer->refusal->getMessage()}");
            }
            return Standing::answered($answer, ($this->now)());
        } catch (LicenseError $error) {
            ($this->log)("$error->code: {$error->getMessage()}");
            return $known->afterFailure($error, ($this->now)());
        }
    }

    /**
     * The cache holds the desk's whole reply, whose signature covers the request. That proves which
     * key, domain and fingerprint the token was given for, though none of them is stored.
     */
    private function recall(Request $request): Standing
    {
        $record = $this->cache->read($request->cacheName());
        $now = ($this->now)();
        if (!isset($record['reply'])) {
            return Standing::restore(null, $record, $now);
        }
        $reply = Reply::restore($record['reply']);
        // A reply from the future means that the clock was set back.
        $isGood = $reply
            && $this->desk->hasSigned($request, $reply)
            && $reply->timestamp <= $now + Desk::MAX_SKEW_SECONDS;
        if (!$isGood) {
            return new Standing();
        }
        try {
            return Standing::restore(Answer::read($reply, ...$this->expected), $record, $now);
        } catch (LicenseError) {
            return new Standing();
        }
    }
}
