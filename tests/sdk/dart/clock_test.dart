import 'dart:io';

import 'package:license_desk/license_desk.dart';

import 'harness.dart';

Future<void> main() => run({
  'removing the license does not make the kit forget the time': (app) async {
    await app.install();
    await app.checkOn(40);
    app.now = day(1);
    app.store.values.removeWhere((key, _) => key.endsWith('.license'));
    await expectStatus(app.install(), LicenseStatus.clockSetBack);
  },

  'the way out holds if the app dies between its two writes': (app) async {
    await app.install();
    await app.checkOn(9000);
    app.now = day(2);
    app.store.failsToWrite = (key) => key.endsWith('.clock');
    await thrown<FileSystemException>(() => app.install(term(2, 30)));
    app.store.failsToWrite = (_) => false;
    await expectStatus(app.kit.check(), LicenseStatus.valid);
  },

  'a damaged clock record starts afresh': (app) async {
    await app.install();
    for (final junk in ['', ' ', 'a b', iso(0), '999999-01-01 999999-01-01']) {
      app.store.values['license_desk.$appId.clock'] = junk;
      await expectStatus(app.checkOn(10), LicenseStatus.valid);
      await expectStatus(app.checkOn(5), LicenseStatus.clockSetBack);
    }
  },

  'the time is written once a minute at most': (app) async {
    await app.install();
    app.store.writes = 0;
    for (var seconds = 0; seconds < 150; seconds += 10) {
      app.now = day(0).add(Duration(seconds: seconds));
      await app.kit.check();
    }
    expect(app.store.writes, 2);
  },
});
