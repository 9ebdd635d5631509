/// Every call into `paseto_dart`. The kit has no cryptography of its own.
library;

import 'package:paseto_dart/paseto_dart.dart' show PaserkPublicKey, Paseto;

/// A product's public key, which seals requests and verifies licenses.
final class ProductKey {
  ProductKey(String text) : _key = _parse(text);

  final PaserkPublicKey _key;

  static PaserkPublicKey _parse(String text) {
    try {
      return Paseto.publicKeyFromPaserk(text.trim());
    } on Object {
      // The text stays out of the message: it may be the secret key, pasted by mistake.
      throw ArgumentError('must be k4.public.…, as `keys public` prints it', 'publicKeys');
    }
  }

  /// Encrypts [fields] so that only the desk can read them.
  Future<String> seal(Map<String, Object?> fields) =>
      Paseto.encryptForPublicKey(data: fields, publicKey: _key);

  /// The claims of [token] if this key signed it, or else null. It looks at no date.
  Future<Map<String, Object?>?> verify(String token) async {
    try {
      return await Paseto.verifyPublicToken(token: token, publicKey: _key);
    } on Object {
      return null; // paseto_dart refuses with both Errors and Exceptions
    }
  }
}
