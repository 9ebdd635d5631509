/// The offline rules of an app's license file, from sdk/vectors. Its tokens are really signed.
library;

import 'dart:convert';
import 'dart:io';

import 'package:license_desk/license_desk.dart';

import 'harness.dart';

Future<void> main() {
  final file = File.fromUri(Platform.script.resolve('../../../sdk/vectors/app_licenses.json'));
  final vectors = jsonDecode(file.readAsStringSync()) as Json;
  return run({
    for (final MapEntry(key: name, value: runs) in (vectors['cases'] as Json).entries)
      name: (app) async {
        for (final (number, each) in (runs as List<Object?>).cast<Json>().indexed) {
          final seen = _facts(await _start(app, vectors['app_id'] as String, each));
          final stated = each['verdict'] as Json;
          expect(
            [
              number,
              {for (final fact in stated.keys) fact: seen[fact]},
            ],
            [number, stated],
          );
        }
      },
  });
}

Future<Verdict> _start(App app, String id, Json run) {
  app.now = DateTime.parse(run['clock'] as String);
  final kit = app.kitWith(
    id: id,
    keys: (run['public_keys'] as List<Object?>).cast(),
    deviceHash: run['device_hash'] as String,
    released: run['released_at'] as String?,
  );
  final text = run['install'] as String?;
  return text == null ? kit.check() : kit.install(text);
}

Json _facts(Verdict verdict) {
  final license = verdict.license;
  return {
    'status': verdict.status.name
        .replaceAllMapped(RegExp('[A-Z]'), (m) => '_${m[0]}')
        .toUpperCase(),
    'license_id': license?.id,
    'type': license?.type,
    'trial': license?.isTrial,
    'days_left': verdict.daysLeft,
    'in_grace': verdict.inGrace,
    'features': [...?license?.features.keys.where(verdict.has)]..sort(),
    'limits': {
      for (final name in [...?license?.limits.keys])
        if (verdict.limit(name, orElse: -1) case final limit when limit != -1) name: limit,
    },
  };
}
