<?php

// Keeps one record for each site in a private file. It vouches for nothing that it reads.

declare(strict_types=1);

namespace LicenseDesk;

use Closure;
use SensitiveParameter;

/** @internal */
final class Cache
{
    private ?string $folder = null;

    /** @var array<string, array> What the disk would not take, and is newer than what it holds. */
    private array $unsaved = [];

    public function __construct(
        private readonly ?string $chosenFolder,
        private readonly Closure $log,
    ) {
    }

    public function read(string $name): array
    {
        if (isset($this->unsaved[$name])) {
            return $this->unsaved[$name];
        }
        $path = $this->path("$name.json");
        $content = $path && is_file($path) ? @file_get_contents($path) : false;
        return Encoding::parseObject((string) $content);
    }

    public function write(string $name, #[SensitiveParameter] array $record): void
    {
        $path = $this->path("$name.json", reopen: true);
        if ($path && self::replaceFile($path, Encoding::toJson($record))) {
            unset($this->unsaved[$name]);
            return;
        }
        $this->unsaved[$name] = $record;
        ($this->log)('The cache cannot be written. Set cacheDir to a writable folder.');
        // On a full disk, at least leave no token behind that a refusal has ended.
        if (!$record['problem']) {
            $this->remove($name);
        }
    }

    public function forget(string $name): void
    {
        unset($this->unsaved[$name]);
        $this->remove($name);
    }

    /** Null if another holds the lock and `$wait` is false. */
    public function lock(string $name, bool $wait, float $seconds): ?Lock
    {
        // Not .lock: this file stays, and the Node kit would take one of that name for held.
        return Lock::take($this->path("$name.flock", reopen: true), $wait, $seconds);
    }

    private function remove(string $name): void
    {
        $path = $this->path("$name.json");
        if ($path && is_file($path)) {
            @unlink($path);
        }
    }

    /** `$reopen` is for writing: a cleaner may have removed the folder under a running worker. */
    private function path(string $file, bool $reopen = false): ?string
    {
        if ($reopen || !$this->folder) {
            $this->folder = CacheFolder::open($this->chosenFolder);
        }
        return $this->folder ? "$this->folder/$file" : null;
    }

    /** A reader sees the old content or the new, never a part. */
    private static function replaceFile(string $path, #[SensitiveParameter] string $content): bool
    {
        // tempnam() makes the file private from the start, with no change to the shared umask.
        $draft = is_writable(dirname($path)) ? @tempnam(dirname($path), 'tmp') : false;
        if ($draft === false) {
            return false;
        }
        if (@file_put_contents($draft, $content) === strlen($content) && @rename($draft, $path)) {
            return true;
        }
        @unlink($draft);
        return false;
    }
}
