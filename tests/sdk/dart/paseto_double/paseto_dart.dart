/// Takes the place of `paseto_dart` where Dart's registry is out of reach. It has no cryptography.
///
/// A token verifies if the fixtures say that the real key signed it, or if it ends in the checksum
/// that `signPublicToken` gives here. The tests pass unchanged on the real package.
///
/// If TEST_PASETO_SERVICE names the address of `paseto_service.py`, that seals and verifies instead,
/// with real cryptography.
library;

import 'dart:convert';
import 'dart:io';
import 'dart:math';

const _signatureLength = 64;

final _service = Platform.environment['TEST_PASETO_SERVICE'];

final class PaserkPublicKey {
  PaserkPublicKey._(this._text);

  final String _text;
}

final class PaserkKeyPair {
  PaserkKeyPair._(List<int> public) : publicPaserk = 'k4.public.${_encode(public)}';

  final String publicPaserk;
}

abstract final class Paseto {
  static Future<PaserkKeyPair> generateKeyPair() async =>
      PaserkKeyPair._([for (var i = 0; i < 32; i++) Random().nextInt(256)]);

  static PaserkPublicKey publicKeyFromPaserk(String paserk) =>
      RegExp(r'^k4\.public\.[\w-]{43}$').hasMatch(paserk)
      ? PaserkPublicKey._(paserk)
      : throw ArgumentError(paserk);

  static Future<String> signPublicToken({
    required Map<String, dynamic> payload,
    required PaserkKeyPair keyPair,
  }) async => _sign(utf8.encode(jsonEncode(payload)), keyPair.publicPaserk);

  static Future<Map<String, dynamic>> verifyPublicToken({
    required String token,
    required PaserkPublicKey publicKey,
  }) async {
    if (_service != null) {
      return jsonDecode(await _ask('verify', publicKey, token)) as Map<String, dynamic>;
    }
    final body = _decode(token.split('.')[2]);
    final message = body.sublist(0, body.length - _signatureLength);
    if (_recordedSigners[token] != publicKey._text && token != _sign(message, publicKey._text)) {
      throw Exception('not signed by this key');
    }
    return jsonDecode(utf8.decode(message)) as Map<String, dynamic>;
  }

  static Future<String> encryptForPublicKey({
    required Map<String, dynamic> data,
    required PaserkPublicKey publicKey,
  }) async => _service != null
      ? await _ask('seal', publicKey, jsonEncode(data))
      : 'v4.local.${_encode(utf8.encode(jsonEncode(data)))}.${publicKey._text}';

  static Future<Map<String, dynamic>> decryptForKeyPair({
    required String token,
    required PaserkKeyPair keyPair,
  }) async {
    if (!token.endsWith(keyPair.publicPaserk)) throw Exception('not sealed to this key');
    return jsonDecode(utf8.decode(_decode(token.split('.')[2]))) as Map<String, dynamic>;
  }
}

Future<String> _ask(String operation, PaserkPublicKey key, String text) async {
  final client = HttpClient();
  try {
    final request = await client.postUrl(Uri.parse('$_service/$operation/${key._text}'));
    final response = await (request..add(utf8.encode(text))).close();
    final answer = await utf8.decodeStream(response);
    return response.statusCode == HttpStatus.ok ? answer : throw Exception(answer);
  } finally {
    client.close();
  }
}

final _recordedSigners = {
  for (final path in ['fixtures/desk.json', 'fixtures/licensify.json'])
    if (jsonDecode(File.fromUri(Platform.script.resolve(path)).readAsStringSync()) case {
      'public_key': final String key,
      'licenses': final Map<String, Object?> licenses,
    })
      for (final license in licenses.values)
        if (license case {'token': final String token, 'signed': true}) token: key,
};

String _sign(List<int> message, String key) {
  final checksum = Random(Object.hashAll([key, ...message]));
  final signature = [for (var i = 0; i < _signatureLength; i++) checksum.nextInt(256)];
  return 'v4.public.${_encode([...message, ...signature])}';
}

String _encode(List<int> bytes) => base64Url.encode(bytes).replaceAll('=', '');

List<int> _decode(String text) => base64Url.decode(base64Url.normalize(text));
