/// Asks License Desk for a license, and checks it offline.
library;

export 'src/desk_exception.dart'
    show DeskException, DeskRefused, DeskUnreachable, KeyNeeded, LicenseRejected;
export 'src/license.dart' show License;
export 'src/license_text.dart' show licenseInLink, maxLicenseSize;
export 'src/licensing.dart' show LicenseStore, Licensing;
export 'src/online_licensing.dart' show OnlineLicensing;
export 'src/request.dart' show newDeviceId, requestFileName;
export 'src/verdict.dart' show LicenseStatus, Verdict;
