module license-desk.invalid/licensedesk

go 1.25
