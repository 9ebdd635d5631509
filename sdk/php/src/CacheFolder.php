<?php

// Finds a folder for the cache that only this user can enter.

declare(strict_types=1);

namespace LicenseDesk;

/** @internal */
final class CacheFolder
{
    /** The vendor's choice is taken as it is. Gives null if there is no usable folder. */
    public static function open(?string $chosen): ?string
    {
        foreach ($chosen ? [$chosen] : self::usualPlaces() as $folder) {
            clearstatcache();
            // The second look is for a request that made the folder at the same moment.
            $exists = @is_dir($folder) || @mkdir($folder, 0700, true) || @is_dir($folder);
            if ($exists && ($chosen || self::isPrivate($folder))) {
                return $folder;
            }
        }
        return null;
    }

    /** The temporary folder comes last, since a reboot may empty it. */
    private static function usualPlaces(): iterable
    {
        $home = getenv('HOME');
        $bases = [getenv('XDG_CACHE_HOME'), getenv('LOCALAPPDATA'), $home ? "$home/.cache" : ''];
        foreach ($bases as $base) {
            if ($base && preg_match('~^(/|[a-z]:)~i', $base) && !self::isServed($base)) {
                yield "$base/license-desk";
            }
        }
        yield sys_get_temp_dir() . '/license-desk-' . self::userId();
    }

    /** A web server's user may have the document root as its home. */
    private static function isServed(string $folder): bool
    {
        $root = $_SERVER['DOCUMENT_ROOT'] ?? '';
        return $root !== '' && str_starts_with("$folder/", rtrim($root, '/') . '/');
    }

    /** In a shared place, someone else may have made the folder first, or left a link there. */
    private static function isPrivate(string $folder): bool
    {
        if (is_link($folder)) {
            return false;
        }
        return PHP_OS_FAMILY === 'Windows'
            || (fileowner($folder) === self::userId() && (fileperms($folder) & 0077) === 0);
    }

    /** Without ext-posix, a new file tells who we are. getmyuid() names the script's owner. */
    private static function userId(): ?int
    {
        if (function_exists('posix_geteuid')) {
            return posix_geteuid();
        }
        $probe = @tmpfile();
        return $probe ? fstat($probe)['uid'] : null;
    }
}
