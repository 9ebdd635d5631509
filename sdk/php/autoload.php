<?php

// Loads the kit without Composer.

declare(strict_types=1);

spl_autoload_register(static function (string $class): void {
    if (preg_match('/^LicenseDesk\\\\(\w+)$/D', $class, $name)) {
        $file = __DIR__ . "/src/$name[1].php";
        if (is_file($file)) {
            require $file;
        }
    }
});
