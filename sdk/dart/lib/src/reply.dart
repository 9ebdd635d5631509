/// Reads the desk's reply to a request. Anybody may have written it, so no field is relied on.
library;

import 'dart:convert';

import 'desk_exception.dart';
import 'transport.dart';

final _code = RegExp(r'^[A-Z_]{1,64}$');
final _seconds = RegExp(r'^\d{1,6}$');

/// The license in a success, not yet verified. Throws a [DeskException] for any other response.
String licenseInReply(Response response, DateTime now) =>
    switch ((response.status, _decoded(response.body))) {
      (200, {'success': true, 'data': {'license_file': final String license}}) => license,
      (>= 400 && < 500, {'error_code': final String code} && final Map<String, Object?> facts)
          when _code.hasMatch(code) =>
        throw _refusal(code, facts, _afterWaiting(response.retryAfter, now)),
      (final status, _) => throw DeskUnreachable('no answer of the desk, but HTTP $status'),
    };

Object? _decoded(List<int> body) {
  try {
    return jsonDecode(utf8.decode(body));
  } on FormatException {
    return null;
  }
}

DeskRefused _refusal(String code, Map<String, Object?> facts, DateTime? afterWaiting) {
  T? fact<T>(String name) => switch (facts[name]) {
    final T value => value,
    _ => null,
  };
  final shop = Uri.tryParse(fact('purchase_url') ?? '');
  return DeskRefused(
    code,
    fact('message') ?? 'The license server refused.',
    purchaseUrl: shop != null && isSecure(shop) ? shop : null, // the app is going to open it
    retryAt: DateTime.tryParse(fact('retry_at') ?? '')?.toUtc() ?? afterWaiting,
    movesLeft: fact('moves_left') ?? 0,
  );
}

DateTime? _afterWaiting(String? retryAfter, DateTime now) =>
    retryAfter != null && _seconds.hasMatch(retryAfter)
    ? now.add(Duration(seconds: int.parse(retryAfter)))
    : null;
