<?php

// A site whose release is newer than any license's updates, behind the guard's own page.

require __DIR__ . '/../../../sdk/php/autoload.php';

$client = new LicenseDesk\LicenseClient(
    ...array_map('getenv', ['DESK_URL', 'DESK_PUBLIC_KEY', 'PRODUCT', 'APP_ID']),
    appReleasedAt: '2999-01-01',
);

$client->guard(getenv('LICENSE_KEY'), getenv('SITE_DOMAIN'));
echo 'The paid page.';
