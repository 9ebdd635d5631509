/// What a request for a license says, before it is sealed.
library;

import 'dart:math';

/// A name for a request that is shared as a file. The desk goes by the content.
const requestFileName = 'request.mlr';

const _requestLifetime = Duration(hours: 48);
const _maxIdLength = 256;
const _maxDeviceNameLength = 64;

final _unprintable = RegExp(r'(?! )[\p{C}\p{Z}]', unicode: true);

/// 64 random hex digits, to make once and keep as this installation's `deviceHash`.
String newDeviceId() {
  final random = Random.secure();
  return [for (var i = 0; i < 64; i++) random.nextInt(16).toRadixString(16)].join();
}

/// Returns [id], or throws if the desk would refuse it as an app id or a device hash.
String checkedId(String id, String argument) {
  if (id.trim().isEmpty || id.runes.length > _maxIdLength || id.contains(_unprintable)) {
    throw ArgumentError.value(id, argument, 'must be 1 to $_maxIdLength printable characters');
  }
  return id;
}

Map<String, String> requestFields({
  required String appId,
  required String deviceHash,
  required String? deviceName,
  required DateTime now,
}) {
  // The customer names the device, so an odd name is tidied and never refused.
  final printable = (deviceName ?? '').replaceAll(_unprintable, ' ').trim();
  final name = String.fromCharCodes(printable.runes.take(_maxDeviceNameLength)).trim();
  return {
    'deviceHash': deviceHash,
    'appId': appId,
    'createdAt': now.toUtc().toIso8601String(),
    'expiresAt': now.toUtc().add(_requestLifetime).toIso8601String(),
    if (name.isNotEmpty) 'deviceName': name,
  };
}
