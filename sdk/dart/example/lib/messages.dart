/// What the customer is told.
library;

import 'package:license_desk/license_desk.dart';

String describe(Verdict verdict) => switch (verdict.status) {
  LicenseStatus.valid when verdict.inGrace => 'Your license has ended. Renew it to keep working.',
  LicenseStatus.valid when verdict.daysLeft == null => 'Licensed for life.',
  LicenseStatus.valid => 'Licensed. Days left: ${verdict.daysLeft}.',
  LicenseStatus.noLicense => 'Start the free trial, or enter your license key.',
  LicenseStatus.tooLarge || LicenseStatus.unreadable => 'That file is not a license.',
  LicenseStatus.badSignature || LicenseStatus.badClaims => 'This license is damaged. Ask again.',
  LicenseStatus.wrongApp => 'This license is for another app.',
  LicenseStatus.wrongDevice => 'This license is for another device. Enter your key here.',
  LicenseStatus.clockSetBack =>
    'Check the date on this device. If it is right, update your license.',
  LicenseStatus.expired => 'Your license has ended. Renew it to go on.',
  LicenseStatus.fileExpired => 'Your license needs a fresh file. Go online and update it.',
  LicenseStatus.updatesExpired => '${verdict.updatesMessage} Renew it to go on.',
  LicenseStatus.superseded => 'You already have a newer or better license.',
};

String explain(DeskException failure) => switch (failure) {
  DeskUnreachable() => 'The license server cannot be reached. Check your connection and try again.',
  DeskRefused(code: 'INVALID_LICENSE') => 'That key is not known. Check it for typos.',
  DeskRefused(code: 'MAX_ACTIVATIONS') => 'This license is in use on all of its devices.',
  DeskRefused(:final message) => message,
  LicenseRejected(:final verdict) => describe(verdict),
  KeyNeeded() => 'Enter your license key.',
};
