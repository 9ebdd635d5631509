/// Whether a license unlocks the app now. Nothing here reads or writes.
library;

import 'license.dart';

enum LicenseStatus {
  /// It unlocks the app.
  valid,

  /// None is stored.
  noLicense,

  /// The file or text is over `maxLicenseSize`.
  tooLarge,

  /// The file or text holds no `v4.public.` token.
  unreadable,

  /// None of the public keys signed it: it is forged, cut short or another product's.
  badSignature,

  /// It is signed, but its claims are not those of a license.
  badClaims,

  /// It is for another app id.
  wrongApp,

  /// It is for another device.
  wrongDevice,

  /// The clock is behind the license's date of issue, or behind the latest time seen.
  clockSetBack,

  /// The term has ended, and so has any grace period.
  expired,

  /// The term goes on, but this file has run out. The desk has a fresh one.
  fileExpired,

  /// It was not installed, because the stored license is newer or better.
  superseded,

  /// This release came out after the license's updates ended. Earlier releases still work.
  updatesExpired,
}

/// The outcome of checking one license at one moment.
final class Verdict {
  const Verdict._(this.status, this.license, this._now);

  final LicenseStatus status;

  /// The claims, once they are known to be signed. They are given for a refused license too.
  final License? license;

  final DateTime _now;

  bool get isValid => status == LicenseStatus.valid;

  /// Whether the term has ended and the license works only by its grace period.
  bool get inGrace => isValid && _hasPassed(license?.endsAt, _now);

  /// Days to the end of the term, rounded up. Null for a lifetime; 0 in grace or if not valid.
  int? get daysLeft {
    if (!isValid || inGrace) return 0;
    final left = license?.endsAt?.difference(_now);
    return left == null ? null : (left.inMicroseconds / Duration.microsecondsPerDay).ceil();
  }

  /// The last moment whose releases the license covers, in UTC. Null with no license or no limit.
  DateTime? get updatesUntil => license?.updatesUntil;

  /// With [LicenseStatus.updatesExpired], English that says which releases are covered; else null.
  String? get updatesMessage {
    final until = updatesUntil;
    if (status != LicenseStatus.updatesExpired || until == null) return null;
    final day = until.toIso8601String().split('T').first;
    return "This release came out after the license's updates ended. "
        'The license covers the releases made until $day.';
  }

  /// Whether the license is valid and sets [feature] to anything but false, 0 or an empty string.
  bool has(String feature) =>
      isValid && !const [null, false, 0, ''].contains(license?.features[feature]);

  /// The plan's limit, or [orElse] if it sets none or the license is not valid.
  int limit(String name, {int orElse = 0}) => (isValid ? license?.limits[name] : null) ?? orElse;

  @override
  String toString() => 'Verdict(${status.name})';
}

// Room for a wrong time zone, or for a clock that another system keeps in local time.
const _clockTolerance = Duration(days: 1);

Verdict refuse(LicenseStatus status, [License? license]) =>
    Verdict._(status, license, DateTime.utc(0));

/// Judges the dates of [license] by the latest time known, so a clock set back revives nothing.
Verdict judgeDates(
  License license, {
  required DateTime clock,
  required DateTime latestSeen,
  DateTime? releasedAt,
}) {
  final now = [clock, latestSeen, license.issuedAt].reduce((a, b) => a.isAfter(b) ? a : b);
  final status = switch (license.fileExpiresAt) {
    null => LicenseStatus.valid, // a dead clock battery must not lock a lifetime license
    _ when now.difference(clock) > _clockTolerance => LicenseStatus.clockSetBack,
    final end when now.isBefore(end) => LicenseStatus.valid,
    _ when _hasPassed(license.endsAt, now) => LicenseStatus.expired,
    _ => LicenseStatus.fileExpired,
  };
  final tooNew = status == LicenseStatus.valid && _isLater(releasedAt, license.updatesUntil);
  return Verdict._(tooNew ? LicenseStatus.updatesExpired : status, license, now);
}

/// Whether [stored] must stay, although [incoming] is valid too.
bool supersedes(License stored, License incoming) {
  if (incoming.isTrial && !stored.isTrial) return true;
  if (stored.issuedAt != incoming.issuedAt) return stored.issuedAt.isAfter(incoming.issuedAt);
  // A date of issue may be cut to the minute, and a purchase or renewal can take less than that.
  if (stored.isTrial != incoming.isTrial) return false;
  if (_isLater(stored.updatesUntil, incoming.updatesUntil)) return true;
  final (storedEnd, incomingEnd) = (stored.endsAt, incoming.endsAt);
  return incomingEnd != null && (storedEnd == null || storedEnd.isAfter(incomingEnd));
}

bool _isLater(DateTime? time, DateTime? than) => time != null && than != null && time.isAfter(than);

bool _hasPassed(DateTime? end, DateTime now) => end != null && !now.isBefore(end);
