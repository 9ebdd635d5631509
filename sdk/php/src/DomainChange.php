<?php

// What a license covers after one of its domains was changed.

declare(strict_types=1);

namespace LicenseDesk;

final readonly class DomainChange
{
    /** @param list<string> $licensedDomains */
    public function __construct(public array $licensedDomains, public int $changesLeft)
    {
    }
}
