module driver

go 1.25

require license-desk.invalid/licensedesk v0.0.0

replace license-desk.invalid/licensedesk => ../../../../sdk/go
