/// One app's license on one device: asking for it, installing it and checking it.
library;

import 'clock_record.dart';
import 'license.dart';
import 'license_text.dart';
import 'paseto.dart';
import 'request.dart';
import 'verdict.dart';

/// Where the app keeps the license, the latest time seen and a typed key, as strings.
abstract interface class LicenseStore {
  /// What was last written under [key], or null.
  Future<String?> read(String key);

  Future<void> write(String key, String value);
}

/// Makes requests, and installs and checks licenses. It never uses the network.
///
/// No license makes a method throw, but an error of the [LicenseStore] is passed on.
final class Licensing {
  /// Any of [publicKeys] may have signed a license, and requests are sealed to the first.
  ///
  /// [appReleasedAt] is this version's ISO date, which a license's `updatesUntil` must reach.
  ///
  /// Throws an [ArgumentError] for a key, app id, device hash or date that cannot work.
  Licensing({
    required String appId,
    required String deviceHash,
    required List<String> publicKeys,
    required LicenseStore store,
    String? appReleasedAt,
    DateTime Function() clock = DateTime.now,
  }) : appId = checkedId(appId, 'appId'),
       deviceHash = checkedId(deviceHash, 'deviceHash'),
       _keys = publicKeys.map(ProductKey.new).toList(),
       _releasedAt = appReleasedAt == null ? null : releaseTime(appReleasedAt),
       _store = store,
       _clock = clock {
    if (_keys.isEmpty) throw ArgumentError('must not be empty', 'publicKeys');
  }

  final String appId;
  final String deviceHash;
  final List<ProductKey> _keys;
  final DateTime? _releasedAt;
  final LicenseStore _store;
  final DateTime Function() _clock;
  Future<void> _lastCall = Future.value();

  String get _licenseKey => 'license_desk.$appId.license';
  String get _clockKey => 'license_desk.$appId.clock';

  /// A sealed request, good for 48 hours, that the customer sends as text or as a file.
  ///
  /// [deviceName] is cut to 64 characters.
  Future<String> makeRequest({String? deviceName}) => _keys.first.seal(
    requestFields(appId: appId, deviceHash: deviceHash, deviceName: deviceName, now: _clock()),
  );

  /// Checks the stored license.
  Future<Verdict> check() => _inTurn(() async {
    final clock = _clock().toUtc();
    final (stored, record) = await _load(clock);
    return _judge(stored, clock, record);
  });

  /// Stores the license in [text], a token or a link to one, if it is valid and not superseded.
  ///
  /// The verdict is about [text]. After a refusal the stored license is as it was; see [check].
  Future<Verdict> install(String text) => _install(text, (_, _) => false);

  /// Like [install], for the bytes of a file in UTF-8 or UTF-16.
  Future<Verdict> installFile(List<int> bytes) async =>
      bytes.length > maxLicenseSize ? refuse(LicenseStatus.tooLarge) : install(textOfFile(bytes));

  Future<Verdict> _install(String text, MustStay mustStay) => _inTurn(() async {
    final clock = _clock().toUtc();
    final (stored, oldRecord) = await _load(clock);
    final incoming = await _open(text);
    if (incoming is! _Genuine) return _judge(incoming, clock, oldRecord);

    final record = oldRecord.accepting(incoming.license, clock);
    final verdict = _judge(incoming, clock, record);
    if (!verdict.isValid) return verdict;
    final current = _judge(stored, clock, record);
    if (mustStay(current, incoming.license)) {
      return refuse(LicenseStatus.superseded, incoming.license);
    }
    if (stored is _Genuine && supersedes(stored.license, incoming.license)) {
      // A license that only a wrong clock or a newer release keeps locked is still worth keeping.
      const good = {LicenseStatus.valid, LicenseStatus.clockSetBack, LicenseStatus.updatesExpired};
      if (good.contains(current.status)) {
        return refuse(LicenseStatus.superseded, incoming.license);
      }
    }
    // In this order, so that the next _load finishes the job if the app dies in between.
    await _store.write(_licenseKey, incoming.token);
    await _store.write(_clockKey, record.encode());
    return verdict;
  });

  /// Reads the stored license, and brings the stored clock record up to date.
  Future<(_Opened, ClockRecord)> _load(DateTime clock) async {
    final text = await _store.read(_licenseKey);
    final stored = text == null ? const _Refused(LicenseStatus.noLicense) : await _open(text);
    final before = ClockRecord.decode(await _store.read(_clockKey));
    var record = before.seeing(clock);
    if (stored is _Genuine) record = record.accepting(stored.license, clock);
    if (record != before) await _store.write(_clockKey, record.encode());
    return (stored, record);
  }

  /// Makes every check that does not depend on the time.
  Future<_Opened> _open(String text) async {
    if (text.length > maxLicenseSize) return const _Refused(LicenseStatus.tooLarge);
    final token = tokenInText(text);
    if (token == null) return const _Refused(LicenseStatus.unreadable);
    final claims = await _verify(token);
    if (claims == null) return const _Refused(LicenseStatus.badSignature);
    final License license;
    try {
      license = License.fromClaims(claims);
    } on FormatException {
      return const _Refused(LicenseStatus.badClaims);
    }
    if (license.appId != appId) return _Refused(LicenseStatus.wrongApp, license);
    if (license.deviceHash case final device? when device != deviceHash) {
      return _Refused(LicenseStatus.wrongDevice, license);
    }
    return _Genuine(token, license);
  }

  Future<Map<String, Object?>?> _verify(String token) async {
    for (final key in _keys) {
      if (await key.verify(token) case final claims?) return claims;
    }
    return null;
  }

  Verdict _judge(_Opened opened, DateTime clock, ClockRecord record) => switch (opened) {
    _Refused(:final status, :final license) => refuse(status, license),
    _Genuine(:final license) => judgeDates(
      license,
      clock: clock,
      latestSeen: record.latestSeen,
      releasedAt: _releasedAt,
    ),
  };

  /// Runs calls one at a time: a link often arrives while the app's first check is under way.
  Future<Verdict> _inTurn(Future<Verdict> Function() call) {
    final result = _lastCall.then((_) => call());
    _lastCall = result.then<void>((_) {}, onError: (Object _) {});
    return result;
  }
}

/// Whether the stored license must stay, although the incoming one is valid.
typedef MustStay = bool Function(Verdict stored, License incoming);

/// What `OnlineLicensing` needs of a [Licensing]. The package does not export it.
extension LicensingInternals on Licensing {
  LicenseStore get store => _store;

  DateTime get now => _clock().toUtc();

  /// Like [install], with one more reason to refuse a license as superseded.
  Future<Verdict> installUnless(String text, MustStay mustStay) => _install(text, mustStay);
}

sealed class _Opened {
  const _Opened();
}

/// A license that is signed, and is for this app and device. Its dates are yet to be judged.
final class _Genuine extends _Opened {
  const _Genuine(this.token, this.license);

  final String token;
  final License license;
}

final class _Refused extends _Opened {
  const _Refused(this.status, [this.license]);

  final LicenseStatus status;
  final License? license;
}
