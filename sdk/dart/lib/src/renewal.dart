/// When to fetch a new file, and which stored license a fetched one must leave alone.
library;

import 'license.dart';
import 'verdict.dart';

const _maxHeadStart = Duration(days: 7);

/// Whether the stored license is locked, or is in the last third of its time, a week at most.
bool isRenewalDue(Verdict stored, DateTime now) {
  // A store that was restored to another device must not take a seat unasked.
  if (!stored.isValid) return stored.status != LicenseStatus.wrongDevice;
  final License(:issuedAt, :endsAt, :fileExpiresAt) = stored.license!;
  return [endsAt, fileExpiresAt].nonNulls.any((end) {
    final left = end.difference(now);
    return left <= _maxHeadStart && left <= end.difference(issuedAt) ~/ 3 || left.isNegative;
  });
}

/// Whether the store holds a paid license of this device's, even one that has ended.
bool holdsPaid(Verdict stored) => _ownLicense(stored)?.isTrial == false;

/// Whether the store holds a trial of this device's, even one that has ended.
bool holdsTrial(Verdict stored) => _ownLicense(stored)?.isTrial == true;

/// Whether the customer has moved on from license [id] to another paid one, whose term goes on.
bool hasMovedOn(Verdict stored, {required String id}) =>
    holdsPaid(stored) && stored.license?.id != id && stored.status != LicenseStatus.expired;

License? _ownLicense(Verdict stored) => switch (stored.status) {
  LicenseStatus.wrongApp || LicenseStatus.wrongDevice => null,
  _ => stored.license,
};
