/// A test runner that needs no package, and an app with a clock and a store of its own.
library;

import 'dart:convert';
import 'dart:io';

import 'package:license_desk/license_desk.dart';
import 'package:paseto_dart/paseto_dart.dart' show PaserkKeyPair, Paseto;

typedef Json = Map<String, Object?>;

const appId = 'com.example.planner';
const device = 'this-device';
const forLife = '2199-12-31T23:59:00.000Z';

/// Noon on the given day of the tests' calendar.
DateTime day(num number) =>
    DateTime.utc(2027, 1, 1, 12).add(Duration(seconds: (number * Duration.secondsPerDay).round()));

String iso(num number) => day(number).toIso8601String();

/// Runs each test on a new [App], prints a line for it, and sets the exit code.
Future<void> run(Map<String, Future<void> Function(App app)> tests) async {
  for (final MapEntry(key: name, value: test) in tests.entries) {
    try {
      await test(App(await Paseto.generateKeyPair()));
      print('ok: $name');
    } on Object catch (error, trace) {
      print('FAILED: $name\n$error\n$trace');
      exitCode = 1;
    }
  }
}

/// Compares by value, looking into lists and maps.
void expect(Object? actual, Object? expected) {
  String show(Object? value) => jsonEncode(value, toEncodable: (other) => '$other');
  if (show(actual) != show(expected)) {
    throw StateError('expected ${show(expected)}, got ${show(actual)}');
  }
}

Future<void> expectStatus(Future<Verdict> verdict, LicenseStatus status) async =>
    expect((await verdict).status, status);

Future<T> thrown<T extends Object>(Object? Function() action) async {
  try {
    await action();
  } on T catch (error) {
    return error;
  }
  throw StateError('expected a $T');
}

class MemoryStore implements LicenseStore {
  final values = <String, String>{};
  int writes = 0;
  bool Function(String key) failsToWrite = (_) => false;

  @override
  Future<String?> read(String key) => Future(() => values[key]);

  @override
  Future<void> write(String key, String value) => Future(() {
    if (failsToWrite(key)) throw const FileSystemException('the disk is full');
    writes++;
    values[key] = value;
  });
}

class App {
  App(this.deskKey);

  final PaserkKeyPair deskKey;
  final store = MemoryStore();
  DateTime now = day(0);

  /// The kit as after a restart: it knows only what is in the store.
  Licensing get kit => kitWith();

  Licensing kitWith({
    List<String>? keys,
    String id = appId,
    String deviceHash = device,
    String? released,
  }) => Licensing(
    appId: id,
    deviceHash: deviceHash,
    publicKeys: keys ?? [deskKey.publicPaserk],
    store: store,
    appReleasedAt: released,
    clock: () => now,
  );

  /// A license as the desk writes it, for 30 days from day 0 unless [changes] say otherwise.
  Future<String> license([
    Map<String, Object?> changes = const {},
    List<String> without = const [],
  ]) => Paseto.signPublicToken(
    keyPair: deskKey,
    payload: {
      'sub': 'first',
      'iat': iso(0),
      'exp': iso(30),
      'iss': 'license-desk',
      'app_id': appId,
      'type': 'pro',
      'features': {'export': true, 'sync': false, 'theme': 'dark', 'seats': 0, 'projects': 20},
      'limits': {'projects': 20},
      'trial': false,
      'metadata': {'deviceHash': device},
      'ends_at': iso(30),
      ...changes,
    }..removeWhere((name, _) => without.contains(name)),
  );

  Future<Verdict> install([Map<String, Object?> changes = const {}]) async =>
      kit.install(await license(changes));

  Future<Verdict> checkOn(num number) {
    now = day(number);
    return kit.check();
  }
}

/// The claims of a license that is issued on one day and ends on another.
Map<String, Object?> term(num issued, num ends) => {
  'iat': iso(issued),
  'exp': iso(ends),
  'ends_at': iso(ends),
};
