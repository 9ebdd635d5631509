/// Getting a license from the desk over the network: a trial, by a key, or a renewed file.
library;

import 'desk_exception.dart';
import 'licensing.dart';
import 'remembered_key.dart';
import 'renewal.dart';
import 'reply.dart';
import 'transport.dart';
import 'verdict.dart';

const _maxKeyLength = 2000;
const _pauseWhileValid = Duration(hours: 1), _pauseWhileLocked = Duration(minutes: 1);

final _slug = RegExp(r'^[\w-]+$');
final _letterOrDigit = RegExp(r'[\p{L}\p{N}]', unicode: true);

/// Sends a [Licensing]'s requests to the desk, and installs the files that come back.
///
/// [startTrial], [activate] and [renew] give a valid [Verdict] or throw a [DeskException]. Only a
/// signed license for this app and device changes the store; no refusal or failure does.
final class OnlineLicensing {
  /// [url] is the desk's address, and [product] the product's short name in the catalog.
  ///
  /// Throws an [ArgumentError] for an address, a name or a [timeout] that cannot work.
  OnlineLicensing(
    this.licensing, {
    required String url,
    required String product,
    this.deviceName,
    Duration timeout = const Duration(seconds: 15),
  }) : _transport = Transport(url, timeout),
       _path = '/api/v1/$product/request' {
    if (!_slug.hasMatch(product)) {
      throw ArgumentError.value(product, 'product', 'must be a short name from the catalog');
    }
  }

  final Licensing licensing;

  /// What the customer and the vendor see this device's seat as.
  final String? deviceName;

  final Transport _transport;
  final String _path;
  DateTime? _lastRefresh;

  String get _storeKey => 'license_desk.${licensing.appId}.key';

  /// Starts this device's trial, or fetches the one that it has.
  ///
  /// If a paid license is stored, the desk is not asked, and the trial is rejected as superseded.
  Future<Verdict> startTrial() async {
    if (holdsPaid(await licensing.check())) throw LicenseRejected(refuse(LicenseStatus.superseded));
    return _install(await _fetch());
  }

  /// Takes a seat on the license of a typed [key], and remembers the key for [renew].
  ///
  /// If all seats are taken, [replace] moves the one that was seen longest ago to this device.
  Future<Verdict> activate(String key, {bool replace = false}) async {
    // The desk would take a blank key for none, and start the trial.
    if (!key.contains(_letterOrDigit) || key.length > _maxKeyLength) {
      throw const DeskRefused('INVALID_LICENSE', 'No such license.');
    }
    final verdict = await _install(await _fetch(key: key, replace: replace));
    await _remember(key, verdict);
    return verdict;
  }

  /// Fetches a fresh file by the remembered key, or for the stored trial. It never moves a seat.
  Future<Verdict> renew() async {
    final stored = await licensing.check(), remembered = await _keyFor(stored);
    if (remembered == null) return holdsTrial(stored) ? startTrial() : throw const KeyNeeded();
    final verdict = await _install(await _fetch(key: remembered.key), renews: remembered.licenseId);
    if (verdict.license?.id != remembered.licenseId) await _remember(remembered.key, verdict);
    return verdict;
  }

  /// Whether [renew] has something to ask for, and so would throw no [KeyNeeded].
  Future<bool> canRenew() async {
    final stored = await licensing.check();
    return holdsTrial(stored) || await _keyFor(stored) != null;
  }

  /// Renews the license if it is locked or near its end, and then checks what is stored.
  ///
  /// It is meant for each start and resume, so it throws no [DeskException] but passes it to
  /// [onFailure]. It asks the desk once an hour at most, or once a minute while the app is locked.
  Future<Verdict> refresh({void Function(DeskException failure)? onFailure}) async {
    final stored = await licensing.check(), now = licensing.now;
    if (!isRenewalDue(stored, now) || !await canRenew()) return stored;
    final pause = stored.isValid ? _pauseWhileValid : _pauseWhileLocked;
    if (_lastRefresh case final last? when now.difference(last).abs() < pause) return stored;
    _lastRefresh = now;
    try {
      return await renew();
    } on DeskException catch (failure) {
      onFailure?.call(failure);
      return licensing.check();
    }
  }

  /// Forgets the typed key. The license stays until its file runs out, and so does its seat.
  Future<void> forgetKey() => licensing.store.write(_storeKey, '');

  Future<String> _fetch({String? key, bool replace = false}) async {
    final request = await licensing.makeRequest(deviceName: deviceName);
    final fields = {'request': request, 'license_key': key, 'replace': replace};
    return licenseInReply(await _transport.post(_path, fields), licensing.now);
  }

  /// The store is judged as the file arrives, since an import may have come in the meantime.
  Future<Verdict> _install(String file, {String? renews}) async {
    final verdict = await licensing.installUnless(
      file,
      (stored, incoming) =>
          incoming.isTrial && holdsPaid(stored) || renews != null && hasMovedOn(stored, id: renews),
    );
    return verdict.isValid ? verdict : throw LicenseRejected(verdict);
  }

  Future<RememberedKey?> _keyFor(Verdict stored) async {
    final remembered = RememberedKey.decode(await licensing.store.read(_storeKey));
    return remembered == null || hasMovedOn(stored, id: remembered.licenseId) ? null : remembered;
  }

  Future<void> _remember(String key, Verdict installed) => licensing.store.write(
    _storeKey,
    RememberedKey(key.trim(), licenseId: installed.license!.id).encode(),
  );
}
