<?php

// Ends a request that has no good verdict. It reads nothing of the request.

declare(strict_types=1);

namespace LicenseDesk;

use Closure;
use Throwable;

/** @internal */
final class Guard
{
    public static function deny(Verdict $verdict, ?callable $onDenied, Closure $log): never
    {
        self::discardOutput();
        if (!headers_sent()) {
            // Unlike http_response_code(), this also replaces a status line that the site set.
            header('Cache-Control: no-store', response_code: 403);
        }
        try {
            ($onDenied ?? self::explain(...))($verdict);
        } catch (Throwable $error) {
            // Thrown on, it could be caught by code that then serves the page.
            $log('onDenied failed with ' . $error::class . '.');
        }
        exit(1);
    }

    /** What the page has buffered so far would be sent on exit. */
    private static function discardOutput(): void
    {
        while (ob_get_level() > 0 && ob_get_status()['flags'] & PHP_OUTPUT_HANDLER_REMOVABLE) {
            ob_end_clean();
        }
    }

    private static function explain(Verdict $verdict): void
    {
        if (!headers_sent()) {
            header('Content-Type: text/plain; charset=utf-8');
        }
        echo "This page is not licensed ($verdict->code).\n";
        if ($verdict->updatesUntil) {
            echo LicenseError::describeCoverage($verdict->updatesUntil->getTimestamp()), "\n";
        }
    }
}
