<?php

// Makes one call to the PHP kit for each line of JSON, and prints what came of it.

declare(strict_types=1);

require __DIR__ . '/../../../sdk/php/autoload.php';

/** A PHP site makes its client anew for every request. */
function run(#[SensitiveParameter] array $call, ArrayObject $log): mixed
{
    $now = new DateTimeImmutable("@{$call['now']}");
    $client = new LicenseDesk\LicenseClient(
        ...$call['options'],
        clock: fn () => $now,
        log: $log->append(...),
    );
    $result = $client->{$call['method']}(...$call['args']);
    return $call['then'] ? $result->{$call['then'][0]}(...array_slice($call['then'], 1)) : $result;
}

function plain(mixed $value): mixed
{
    return match (true) {
        $value instanceof DateTimeInterface => $value->getTimestamp(),
        $value instanceof LicenseDesk\Verdict
            => ['limits' => (object) $value->limits] + array_map(plain(...), (array) $value),
        $value instanceof LicenseDesk\Usage => array_map(plain(...), (array) $value),
        default => $value,
    };
}

while ($line = fgets(STDIN)) {
    $log = new ArrayObject();
    try {
        $outcome = ['result' => plain(run(json_decode($line, true), $log))];
    } catch (LicenseDesk\LicenseError | InvalidArgumentException $error) {
        $outcome = ['error' => [
            'code' => $error->getCode() ?: null,
            'message' => $error->getMessage(),
            'retryAt' => plain($error->retryAt ?? null),
            'dump' => print_r($error, true),
        ]];
    }
    echo json_encode($outcome + ['log' => $log->getArrayCopy()], JSON_INVALID_UTF8_SUBSTITUTE), "\n";
}
