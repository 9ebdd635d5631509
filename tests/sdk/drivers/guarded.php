<?php

// A site with its own page for denials, which breaks halfway at /broken.

require __DIR__ . '/../../../sdk/php/autoload.php';

$client = new LicenseDesk\LicenseClient(
    ...array_map('getenv', ['DESK_URL', 'DESK_PUBLIC_KEY', 'PRODUCT', 'APP_ID']),
);

header('HTTP/1.1 200 OK');
ob_start();
echo 'The paid ';
try {
    $client->guard(getenv('LICENSE_KEY'), getenv('SITE_DOMAIN'), onDenied: function ($verdict) {
        if ($_SERVER['REQUEST_URI'] === '/broken') {
            throw new RangeException(getenv('LICENSE_KEY'));
        }
        echo "Renew at $verdict->purchaseUrl";
    });
} catch (Throwable) {
    // A careless site carries on.
}
echo 'page.';
