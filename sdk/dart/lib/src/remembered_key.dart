/// The license key that the customer typed, kept so that a renewal needs no typing.
library;

import 'dart:convert';

final class RememberedKey {
  const RememberedKey(this.key, {required this.licenseId});

  /// Reads what [encode] wrote. A missing or damaged record gives null.
  static RememberedKey? decode(String? text) {
    try {
      return switch (jsonDecode(text ?? '')) {
        {'key': final String key, 'license': final String id} => RememberedKey(key, licenseId: id),
        _ => null,
      };
    } on FormatException {
      return null;
    }
  }

  final String key;

  /// The license whose file the key last brought.
  final String licenseId;

  String encode() => jsonEncode({'key': key, 'license': licenseId});
}
