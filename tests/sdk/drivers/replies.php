<?php

// Prints the PHP kit's verdict on each case of sdk/vectors/replies.json.

declare(strict_types=1);

namespace LicenseDesk;

require __DIR__ . '/../../../sdk/php/autoload.php';

/** Declared before the kit's own can be loaded, and gives the case's reply. */
final readonly class Transport
{
    public function __construct(private array $reply)
    {
    }

    public function post(): HttpResponse
    {
        $head = "HTTP/1.1 {$this->reply['status']} Status\r\n";
        foreach ($this->reply['headers'] as $name => $value) {
            $head .= "$name: $value\r\n";
        }
        return HttpResponse::parse("$head\r\n{$this->reply['body']}", isClosed: true);
    }
}

/** The kit finds this before PHP's own, and so sends the case's nonce. */
function random_bytes(): string
{
    return hex2bin($GLOBALS['case']['request']['nonce']);
}

$vectors = json_decode(file_get_contents($argv[1]), true)['EdDSA'];
$newRequest = \Closure::bind(fn (...$parts) => new Request(...$parts), null, Request::class);
$outcomes = [];

foreach ($vectors['cases'] as $name => $case) {
    $keys = new PinnedKeys($vectors['public_key']);
    $desk = new Desk(new Transport($case['reply']), $keys, fn () => strtotime($case['clock']));
    ['path' => $path, 'body' => $body] = $case['request'];
    try {
        $desk->send($newRequest($path, json_decode($body, true)));
        $outcomes[$name] = 'OK';
    } catch (LicenseError $error) {
        $outcomes[$name] = $error->getCode();
    }
}
echo json_encode($outcomes);
