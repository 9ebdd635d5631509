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
     * @param array{keys: PinnedKeys, product: string, appId: string, releasedAt: ?int} $expected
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

    /** Always asks the desk, and takes no turn to do so: every spend is a request of its own. */
    public function spend(Request $site, Spend $spend): Usage
    {
        try {
            $reply = $this->desk->send($site->spending($spend));
            // Whatever the release, they were counted.
            $answer = Answer::read($reply, ...['releasedAt' => null] + $this->expected);
        } catch (LicenseError $error) {
            ($this->log)("$error->code: {$error->getMessage()}");
            $this->amend($site, fn ($known) => $known->afterUncounted($error, ($this->now)()));
            $isRefusal = isset($reply) && $reply->status >= 400 && $reply->status < 500;
            return $isRefusal ? Usage::refused($error) : Usage::unconfirmed($error);
        }
        $refusal = $answer->refusal;
        if (!$refusal) {
            $this->amend($site, fn ($known) => $known->afterCounted());
            return Usage::confirmed($reply->data());
        }
        ($this->log)("$refusal->code: {$refusal->getMessage()}");
        // That these units do not fit says nothing against the site.
        if ($refusal->code !== 'USAGE_EXCEEDED') {
            $this->amend($site, fn () => Standing::answered($answer, ($this->now)(), $spend));
        }
        return Usage::refused($refusal);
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

    /**
     * Stores what `$change` makes of the standing, unless that is null. It waits for a check that
     * is under way, whose older answer would otherwise be written last.
     *
     * @param Closure(Standing): ?Standing $change
     */
    private function amend(Request $site, #[SensitiveParameter] Closure $change): void
    {
        if (!$change($this->recall($site))) {
            return;
        }
        $lock = $this->cache->lock($site->cacheName(), true, $this->lockSeconds);
        try {
            if ($latest = $change($this->recall($site))) {
                $this->cache->write($site->cacheName(), $latest->toRecord());
            }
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
        $spend = isset($record['spend']) ? Spend::restore($record['spend']) : null;
        // A reply from the future means that the clock was set back.
        $isGood = $reply
            && $this->desk->hasSigned($spend ? $request->spending($spend) : $request, $reply)
            && $reply->timestamp <= $now + Desk::MAX_SKEW_SECONDS;
        if (!$isGood) {
            return new Standing();
        }
        try {
            $answer = Answer::read($reply, ...$this->expected);
            return Standing::restore($answer, $record, $now, $spend);
        } catch (LicenseError) {
            return new Standing();
        }
    }
}
