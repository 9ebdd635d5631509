<?php

// A licensed site: every page needs the license, and /reports a feature too.

require __DIR__ . '/../autoload.php';

// A real product has these four in its code, where a customer's settings cannot replace them.
$client = new LicenseDesk\LicenseClient(
    url: getenv('DESK_URL'),
    publicKey: getenv('DESK_PUBLIC_KEY'),
    product: getenv('PRODUCT'),
    appId: getenv('APP_ID'),
);

$isReports = strtok($_SERVER['REQUEST_URI'], '?') === '/reports';
$license = $client->guard(
    licenseKey: getenv('LICENSE_KEY'),
    domain: getenv('SITE_DOMAIN'),
    feature: $isReports ? 'reports' : null,
);

header('Content-Type: text/plain; charset=utf-8');
echo $isReports ? "Your reports.\n" : "$license->domain is on the $license->plan plan.\n";
