import 'dart:io';

import 'package:license_desk/license_desk.dart';

import 'harness.dart';

Future<void> main() => run({
  'a clock over a day behind the date of issue is refused': (app) async {
    app.now = day(-1.01);
    await expectStatus(app.install(), LicenseStatus.clockSetBack);
    app.now = day(-1);
    expect((await app.install()).daysLeft, 30);
  },

  'a clock over a day behind the latest time seen locks until it is set right': (app) async {
    await app.install();
    await app.checkOn(10);
    expect((await app.checkOn(9)).daysLeft, 20);
    await expectStatus(app.checkOn(8.99), LicenseStatus.clockSetBack);
    await expectStatus(app.checkOn(10), LicenseStatus.valid);
  },

  'a clock set back within the tolerance revives nothing': (app) async {
    await app.install();
    await app.checkOn(30);
    await expectStatus(app.checkOn(29.5), LicenseStatus.expired);
  },

  'neither the same license nor an older one makes the kit forget the time': (app) async {
    await app.install();
    await app.checkOn(40);
    app.now = day(1);
    await expectStatus(app.install(), LicenseStatus.clockSetBack);
    await expectStatus(app.install(term(-1, 99)), LicenseStatus.clockSetBack);
    app.store.values.removeWhere((key, _) => key.endsWith('.license'));
    await expectStatus(app.install(), LicenseStatus.clockSetBack);
  },

  'a newer license is the way out of a clock that was once far ahead': (app) async {
    await app.install();
    await expectStatus(app.checkOn(9000), LicenseStatus.expired);
    await expectStatus(app.checkOn(2), LicenseStatus.clockSetBack);
    await expectStatus(app.install(term(2, 30)), LicenseStatus.valid);
    expect((await app.checkOn(3)).daysLeft, 27);
    await expectStatus(app.checkOn(1.5), LicenseStatus.clockSetBack);
  },

  'a newer license that was tried while the clock was still ahead is not spent': (app) async {
    await app.install();
    app.now = day(9000);
    await expectStatus(app.install(term(2, 30)), LicenseStatus.expired);
    app.now = day(2);
    await expectStatus(app.install(term(2, 30)), LicenseStatus.valid);
  },

  'a newer license of another device is no way out': (app) async {
    await app.install();
    await app.checkOn(9000);
    app.now = day(2);
    await app.install({
      ...term(2, 30),
      'metadata': {'deviceHash': 'other'},
    });
    await expectStatus(app.kit.check(), LicenseStatus.clockSetBack);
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

  'a license that only the clock locks is not replaced by an older one': (app) async {
    await app.install();
    app.now = day(-5);
    final older = {'iat': iso(-9), 'exp': forLife, 'ends_at': null};
    await expectStatus(app.install(older), LicenseStatus.superseded);
  },

  'a lifetime license works whatever the clock says': (app) async {
    await app.install({'exp': forLife, 'ends_at': null});
    for (final number in [-20000, 90000, 0]) {
      await expectStatus(app.checkOn(number), LicenseStatus.valid);
    }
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
