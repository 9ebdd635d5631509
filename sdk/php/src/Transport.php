<?php

// One POST to the desk's address, bounded in time and size. A redirect is never followed.

declare(strict_types=1);

namespace LicenseDesk;

use InvalidArgumentException;
use SensitiveParameter;

/**
 * It uses a socket. PHP's http:// wrapper is often switched off, has no deadline for a whole reply
 * and quotes the path in its warnings; and curl may be missing.
 *
 * @internal
 */
final class Transport
{
    private const MAX_REPLY_BYTES = 256 * 1024;
    private const LOOPBACK = '/^(localhost|127(\.\d{1,3}){3}|\[::1\])$/Di';

    private readonly string $address;
    private readonly string $host;
    private readonly string $prefix;

    public function __construct(
        #[SensitiveParameter] string $url,
        private readonly float $timeoutSeconds,
    ) {
        $parts = preg_match('/^[!-~]+$/D', trim($url)) ? parse_url(trim($url)) : false;
        $scheme = strtolower($parts['scheme'] ?? '');
        $host = $parts['host'] ?? '';
        $isLocal = $scheme === 'http' && preg_match(self::LOOPBACK, $host);
        if ($host === '' || ($scheme !== 'https' && !$isLocal)) {
            throw new InvalidArgumentException(
                'url must start with https://, unless the desk is on loopback.',
            );
        }
        if (array_diff(array_keys($parts), ['scheme', 'host', 'port', 'path'])) {
            throw new InvalidArgumentException('url must have no user, query or fragment.');
        }
        $port = $parts['port'] ?? ($isLocal ? 80 : 443);
        $this->address = ($isLocal ? 'tcp' : 'tls') . "://$host:$port";
        $this->host = isset($parts['port']) ? "$host:$port" : $host;
        $this->prefix = rtrim($parts['path'] ?? '', '/');
    }

    public function post(
        #[SensitiveParameter] string $path,
        #[SensitiveParameter] array $headers,
        #[SensitiveParameter] string $body,
    ): HttpResponse {
        $headers += ['Content-Length' => strlen($body), 'Connection' => 'close'];
        $head = "POST $this->prefix$path HTTP/1.1\r\nHost: $this->host\r\n";
        foreach ($headers as $name => $value) {
            $head .= "$name: $value\r\n";
        }
        $deadline = hrtime(true) + (int) ($this->timeoutSeconds * 1e9);
        $socket = $this->connect($deadline);
        try {
            self::limit($socket, $deadline);
            if (@fwrite($socket, "$head\r\n$body") === false) {
                throw self::failure($deadline);
            }
            return self::receive($socket, $deadline);
        } finally {
            fclose($socket);
        }
    }

    /** @return resource */
    private function connect(int $deadline)
    {
        // Its own context, since the site may have loosened the default one.
        $context = stream_context_create(['ssl' => [
            'verify_peer' => true,
            'verify_peer_name' => true,
            'crypto_method' => STREAM_CRYPTO_METHOD_TLSv1_2_CLIENT
                | STREAM_CRYPTO_METHOD_TLSv1_3_CLIENT,
        ]]);
        $timeout = $this->timeoutSeconds;
        return @stream_socket_client($this->address, timeout: $timeout, context: $context)
            ?: throw self::failure($deadline);
    }

    /** @param resource $socket */
    private static function receive($socket, int $deadline): HttpResponse
    {
        $received = '';
        do {
            self::limit($socket, $deadline);
            $received .= @fread($socket, 65536);
            if (strlen($received) > self::MAX_REPLY_BYTES) {
                throw new LicenseError('BAD_REPLY');
            }
            // Not feof(), which would wait out the timeout once more.
            $isClosed = stream_get_meta_data($socket)['eof'];
            $response = HttpResponse::parse($received, $isClosed);
        } while (!$response && !$isClosed);
        return $response ?? throw self::failure($deadline);
    }

    /** @param resource $socket Its next operation gets only the time that is left. */
    private static function limit($socket, int $deadline): void
    {
        $microseconds = intdiv($deadline - hrtime(true), 1000);
        if ($microseconds <= 0) {
            throw new LicenseError('TIMEOUT');
        }
        stream_set_timeout($socket, intdiv($microseconds, 1_000_000), $microseconds % 1_000_000);
    }

    private static function failure(int $deadline): LicenseError
    {
        // PHP rounds its waits down to milliseconds, and so gives up just short of the deadline.
        return new LicenseError(hrtime(true) + 2_000_000 >= $deadline ? 'TIMEOUT' : 'UNREACHABLE');
    }
}
