<?php

// A lock between the requests of one site. The system frees it if its holder dies.

declare(strict_types=1);

namespace LicenseDesk;

/** @internal */
final class Lock
{
    private const POLL_MICROSECONDS = 20_000;

    /** @param resource|false $file */
    private function __construct(private readonly mixed $file)
    {
    }

    /**
     * Null if another holds the lock and `$wait` is false. A broken folder must not stop the check,
     * and nor must a holder that is stuck for over `$seconds`: both give a lock that holds nothing.
     */
    public static function take(?string $path, bool $wait, float $seconds): ?self
    {
        $file = $path ? @fopen($path, 'ce') : false;
        if (!$file) {
            return new self(false);
        }
        @chmod($path, 0600);
        $deadline = hrtime(true) + $seconds * 1e9;
        while (!flock($file, LOCK_EX | LOCK_NB, $isHeld) && $isHeld && hrtime(true) < $deadline) {
            if (!$wait) {
                return null;
            }
            usleep(self::POLL_MICROSECONDS);
        }
        return new self($file);
    }

    public function release(): void
    {
        if ($this->file) {
            fclose($this->file);
        }
    }
}
