<?php

// What is known of one site's license, when to ask again, and the verdict that follows.

declare(strict_types=1);

namespace LicenseDesk;

use SensitiveParameter;

/** @internal */
final readonly class Standing
{
    private const REVALIDATE_AFTER = 45 * 60; // leaves a quarter of the token's hour for retries
    private const SHORTEST_PAUSE = 30;
    private const LONGEST_PAUSE = 15 * 60;
    private const PAUSE_AFTER_REFUSAL = 5 * 60; // well within the desk's budget for wrong keys

    /**
     * `$answer` is the desk's last word. `$problem` and `$failures` tell of the tries since, and
     * `$error`, which is not stored, of one that was made just now. `$spend` is set if the answer
     * was given to one: its signature cannot be checked without it.
     */
    public function __construct(
        public ?Answer $answer = null,
        public ?string $problem = null,
        public int $failures = 0,
        public int $pauseUntil = 0,
        public ?LicenseError $error = null,
        public ?Spend $spend = null,
    ) {
    }

    /** Nobody signs the notes on back-off, so each is taken only if it is plausible. */
    public static function restore(
        #[SensitiveParameter] ?Answer $answer,
        #[SensitiveParameter] array $record,
        int $now,
        ?Spend $spend = null,
    ): self {
        $problem = $record['problem'] ?? null;
        $failures = $record['failures'] ?? null;
        $pauseUntil = $record['pauseUntil'] ?? null;
        return new self(
            $answer,
            is_string($problem) && preg_match('/^[A-Z_]{1,40}$/D', $problem) ? $problem : null,
            is_int($failures) && $failures > 0 && $failures < PHP_INT_MAX ? $failures : 0,
            is_int($pauseUntil) && $pauseUntil <= $now + self::LONGEST_PAUSE ? $pauseUntil : 0,
            spend: $spend,
        );
    }

    public static function answered(
        #[SensitiveParameter] Answer $answer,
        int $now,
        ?Spend $spend = null,
    ): self {
        $pause = $answer->refusal ? self::PAUSE_AFTER_REFUSAL : self::SHORTEST_PAUSE;
        return new self($answer, pauseUntil: $now + $pause, spend: $spend);
    }

    public function afterFailure(LicenseError $error, int $now): self
    {
        $doubled = self::SHORTEST_PAUSE * 2 ** $this->failures;
        $asked = $error->retryAt ? $error->retryAt->getTimestamp() - $now : 0;
        $pause = (int) min(max($doubled, $asked), self::LONGEST_PAUSE);
        [$failures, $until] = [$this->failures + 1, $now + $pause];
        return new self($this->answer, $error->code, $failures, $until, $error, $this->spend);
    }

    /**
     * Null, or a refusal that is due for a check. A counted spend does not lift it by itself, since
     * its reply may be the older of the two.
     */
    public function afterCounted(): ?self
    {
        return $this->answer?->refusal && $this->pauseUntil > 0
            ? new self($this->answer, $this->problem, $this->failures, spend: $this->spend)
            : null;
    }

    /** Null, or a pause if the desk asked a spend to wait and a check would come sooner. */
    public function afterUncounted(LicenseError $error, int $now): ?self
    {
        if (!$error->retryAt) {
            return null;
        }
        $waitUntil = min($error->retryAt->getTimestamp(), $now + self::LONGEST_PAUSE);
        return $this->isDue($waitUntil - 1) ? $this->afterFailure($error, $now) : null;
    }

    public function toRecord(): array
    {
        return [
            'reply' => $this->answer ? (array) $this->answer->reply : null,
            'problem' => $this->problem,
            'failures' => $this->failures,
            'pauseUntil' => $this->pauseUntil,
            ...($this->spend ? ['spend' => (array) $this->spend] : []),
        ];
    }

    public function isDue(int $now): bool
    {
        if ($now < $this->pauseUntil) {
            return false;
        }
        $claims = $this->answer?->claims;
        return !$claims || $now >= min($claims['iat'] + self::REVALIDATE_AFTER, $claims['exp']);
    }

    /** Whether a page view has nothing to go on, and should wait for a check that is under way. */
    public function mustWait(int $now): bool
    {
        if ($this->problem || $this->answer?->refusal) {
            return false;
        }
        return !$this->answer || $now >= $this->answer->claims['exp'];
    }

    public function verdict(int $now, int $graceSeconds): Verdict
    {
        if (!$this->answer) {
            return Verdict::denied('NOT_VERIFIED', $this->problem);
        }
        if ($refusal = $this->answer->refusal) {
            return Verdict::refused($refusal, $this->problem, $this->answer->updatesUntil);
        }
        $claims = $this->answer->claims;
        $licenseEnd = isset($claims['expires_at']) ? strtotime($claims['expires_at']) : PHP_INT_MAX;
        $graceEnd = min($claims['exp'] + $graceSeconds, $licenseEnd);
        return match (true) {
            $now >= $licenseEnd => Verdict::denied('LICENSE_EXPIRED', $this->problem),
            $now >= $graceEnd => Verdict::denied('GRACE_EXPIRED', $this->problem),
            $now >= $claims['exp'] => Verdict::granted($claims, $now, $this->problem, $graceEnd),
            default => Verdict::granted($claims, $now, $this->problem),
        };
    }
}
