import 'package:license_desk/license_desk.dart';
import 'package:paseto_dart/paseto_dart.dart' show Paseto;

import 'harness.dart';

Future<Map<String, Object?>> opened(App app, Future<String> request) async =>
    Paseto.decryptForKeyPair(token: await request, keyPair: app.deskKey);

Future<void> main() => run({
  'a request names the app and the device, and lasts 48 hours in UTC': (app) async {
    app.now = day(0).toLocal();
    expect(await opened(app, app.kit.makeRequest()), {
      'deviceHash': device,
      'appId': appId,
      'createdAt': '2027-01-01T12:00:00.000Z',
      'expiresAt': '2027-01-03T12:00:00.000Z',
    });
  },

  'a request is sealed to the first key, which is trimmed': (app) async {
    final old = await Paseto.generateKeyPair();
    final kit = app.kitWith(keys: ['\ufeff ${app.deskKey.publicPaserk}\r\n', old.publicPaserk]);
    expect((await opened(app, kit.makeRequest()))['appId'], appId);
  },

  'a device name is tidied and cut to 64 characters': (app) async {
    for (final (given, sent) in [
      (' Аня’s\nphone\u202e', 'Аня’s phone'),
      ('📱' * 65, '📱' * 64),
      ('a\ud800b', 'a b'),
      (' \t', null),
    ]) {
      expect((await opened(app, app.kit.makeRequest(deviceName: given)))['deviceName'], sent);
    }
  },

  'a wrong key is refused at once, and is not repeated in the error': (app) async {
    await thrown<ArgumentError>(() => app.kitWith(keys: []));
    for (final key in ['k4.secret.${'A' * 86}', 'k4.public.AAAA', '-----BEGIN PUBLIC KEY-----']) {
      final error = await thrown<ArgumentError>(() => app.kitWith(keys: [key]));
      expect([error.name, '$error'.contains(key)], ['publicKeys', false]);
    }
  },

  'an id that the desk would refuse is refused at once': (app) async {
    for (final id in ['', ' ', 'a\nb', 'a' * 257]) {
      expect((await thrown<ArgumentError>(() => app.kitWith(id: id))).name, 'appId');
      expect((await thrown<ArgumentError>(() => app.kitWith(deviceHash: id))).name, 'deviceHash');
    }
  },

  'device ids are 64 hex digits and do not repeat': (app) async {
    final ids = {for (var i = 0; i < 100; i++) newDeviceId()};
    expect(ids.where(RegExp(r'^[0-9a-f]{64}$').hasMatch).length, 100);
  },
});
