/// Asks License Desk for a license, and checks it offline.
library;

export 'src/license.dart' show License;
export 'src/license_text.dart' show licenseInLink, maxLicenseSize;
export 'src/licensing.dart' show LicenseStore, Licensing;
export 'src/request.dart' show newDeviceId, requestFileName;
export 'src/verdict.dart' show LicenseStatus, Verdict;
