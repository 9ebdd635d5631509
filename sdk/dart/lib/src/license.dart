/// The claims of a license.
library;

// The format has no "never", so the desk and licensify apps write this date for a lifetime.
final _forever = DateTime.utc(2199, 12, 31, 23, 59);

// DateTime.parse alone would read a time with no zone as local, and overflow on a huge year.
final _zonedTime = RegExp(r'^\d{4}-\d\d-\d\dT.+(Z|[+-]\d\d:?\d\d)$');

/// What a signed license says. Only a `Verdict` tells whether it unlocks the app.
final class License {
  /// Reads verified claims. Throws a [FormatException] if one is missing or of the wrong kind.
  License.fromClaims(Map<String, Object?> claims)
    : id = _claim(claims, 'sub'),
      appId = _claim(claims, 'app_id'),
      type = _claim(claims, 'type'),
      isTrial = _claim<bool?>(claims, 'trial') ?? false,
      issuedAt = _time(claims, 'iat'),
      fileExpiresAt = _end(claims, 'exp'),
      endsAt = _endOfTerm(claims),
      updatesUntil = _updatesUntil(_object(claims, 'metadata')),
      features = _object(claims, 'features'),
      limits = _limits(claims),
      metadata = _object(claims, 'metadata'),
      deviceHash = _claim(_object(claims, 'metadata'), 'deviceHash');

  final String id;
  final String appId;

  /// The plan's `type` in the catalog, such as `pro`.
  final String type;
  final bool isTrial;

  /// When this file was written.
  final DateTime issuedAt;

  /// When this file stops working, or null for never. It is before [endsAt] for a short file that
  /// the bot renews, and after it on a plan with a grace period.
  final DateTime? fileExpiresAt;

  /// When the paid term ends, or null for a lifetime.
  final DateTime? endsAt;

  /// The date of the latest release that it unlocks, or null if it unlocks them all.
  final DateTime? updatesUntil;

  final Map<String, Object?> features;
  final Map<String, int> limits;
  final Map<String, Object?> metadata;

  /// The device that it is for. Null in a licensify token that is for any device.
  final String? deviceHash;
}

T _claim<T>(Map<String, Object?> claims, String name) {
  final value = claims[name];
  return value is T ? value : throw FormatException('$name is not a $T');
}

Map<String, Object?> _object(Map<String, Object?> claims, String name) =>
    Map.unmodifiable(_claim<Map<String, Object?>?>(claims, name) ?? {});

DateTime _time(Map<String, Object?> claims, String name) {
  final text = _claim<String>(claims, name);
  return _zonedTime.hasMatch(text) ? DateTime.parse(text) : throw FormatException('bad $name');
}

DateTime? _end(Map<String, Object?> claims, String name) {
  final time = _time(claims, name);
  return time.isBefore(_forever) ? time : null;
}

DateTime? _endOfTerm(Map<String, Object?> claims) {
  if (!claims.containsKey('ends_at')) return _end(claims, 'exp'); // made by licensify
  if (claims['ends_at'] == null) return null;
  // The desk writes `exp` in whole minutes. The odd seconds are neither a grace nor a short file.
  final gap = _time(claims, 'ends_at').difference(_time(claims, 'exp'));
  return _end(claims, gap.inMinutes == 0 ? 'exp' : 'ends_at');
}

DateTime? _updatesUntil(Map<String, Object?> metadata) =>
    metadata['updatesUntil'] == null ? null : _time(metadata, 'updatesUntil');

/// Reads an ISO date or time. A bare date is the start of that day, and no zone means UTC.
DateTime releaseTime(String text) {
  final time = text.contains('T') ? text : '${text}T00:00';
  final zoned = _zonedTime.hasMatch(time) ? time : '${time}Z';
  // DateTime.parse would take 30 February for a day in March.
  final day = time.split('T').first;
  final isRealDay = '${DateTime.tryParse('${day}T00:00Z')}'.startsWith('$day ');
  return (isRealDay ? DateTime.tryParse(zoned) : null) ??
      (throw ArgumentError.value(text, 'appReleasedAt', 'must be an ISO date or time'));
}

Map<String, int> _limits(Map<String, Object?> claims) {
  // licensify has no claim for limits, so its apps keep them among the features.
  final source = _object(claims, claims['limits'] == null ? 'features' : 'limits');
  return Map.unmodifiable({
    for (final MapEntry(:key, :value) in source.entries)
      if (value is int) key: value,
  });
}
