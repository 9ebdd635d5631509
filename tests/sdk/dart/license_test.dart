import 'dart:io';

import 'package:license_desk/license_desk.dart';
import 'package:paseto_dart/paseto_dart.dart' show Paseto;

import 'harness.dart';

Future<void> main() => run({
  'with no license nothing is unlocked': (app) async {
    final verdict = await app.kit.check();
    expect(verdict.status, LicenseStatus.noLicense);
    expect([verdict.has('export'), verdict.limit('projects'), verdict.daysLeft], [false, 0, 0]);
  },

  'an installed license gives its features and limits after a restart': (app) async {
    await expectStatus(app.install(), LicenseStatus.valid);
    final verdict = await app.kit.check();
    final names = ['export', 'sync', 'theme', 'seats', 'projects', 'unknown'];
    expect(names.where(verdict.has).toList(), ['export', 'theme', 'projects']);
    expect([verdict.limit('projects'), verdict.limit('seats', orElse: 3)], [20, 3]);
    expect([verdict.license?.type, verdict.license?.features['theme']], ['pro', 'dark']);
  },

  'days left are rounded up, and the license ends at its very second': (app) async {
    await app.install();
    expect(
      [
        for (final n in [0, 0.5, 29, 29.99]) (await app.checkOn(n)).daysLeft,
      ],
      [30, 30, 1, 1],
    );
    final ended = await app.checkOn(30);
    expect([ended.status, ended.license?.endsAt], [LicenseStatus.expired, day(30)]);
    expect([ended.has('export'), ended.limit('projects'), ended.daysLeft], [false, 0, 0]);
  },

  'a license in its grace period works and says so': (app) async {
    await app.install({'exp': iso(37)});
    final paid = await app.checkOn(29), grace = await app.checkOn(30), over = await app.checkOn(37);
    expect([paid.inGrace, paid.daysLeft], [false, 1]);
    expect([grace.inGrace, grace.daysLeft, grace.has('export')], [true, 0, true]);
    expect([over.inGrace, over.status], [false, LicenseStatus.expired]);
  },

  'a short file counts days to the end of the term, and runs out before it': (app) async {
    expect((await app.install({'ends_at': iso(365)})).daysLeft, 365);
    await expectStatus(app.checkOn(30), LicenseStatus.fileExpired);
  },

  'seconds between exp and ends_at make no short file': (app) async {
    await app.install({'ends_at': day(30).add(const Duration(seconds: 59)).toIso8601String()});
    expect((await app.kit.check()).daysLeft, 30);
    await expectStatus(app.checkOn(30), LicenseStatus.expired);
  },

  'a lifetime has no days left to count, though its file may be short': (app) async {
    expect((await app.install({'ends_at': null})).daysLeft, null);
    await expectStatus(app.checkOn(30), LicenseStatus.fileExpired);
  },

  'without ends_at and limits, the end is exp and the limits are the features': (app) async {
    final verdict = await app.kit.install(await app.license({}, ['ends_at', 'limits']));
    expect(
      [verdict.daysLeft, verdict.license?.limits],
      [
        30,
        {'seats': 0, 'projects': 20},
      ],
    );
    await expectStatus(app.checkOn(30), LicenseStatus.expired);
  },

  'a license for another app or device is refused': (app) async {
    await expectStatus(app.install({'app_id': 'com.example.other'}), LicenseStatus.wrongApp);
    await app.install();
    await expectStatus(app.kitWith(deviceHash: 'a copy').check(), LicenseStatus.wrongDevice);
  },

  'a forged license is not called expired, and its claims are withheld': (app) async {
    final forger = App(await Paseto.generateKeyPair());
    final forged = await app.kit.install(await forger.license(term(-60, -30)));
    expect([forged.status, forged.license], [LicenseStatus.badSignature, null]);
    await expectStatus(app.install(term(-60, -30)), LicenseStatus.expired);
  },

  'after a rotation the old key is believed for as long as the app ships it': (app) async {
    await app.install();
    final newKey = (await Paseto.generateKeyPair()).publicPaserk;
    final both = app.kitWith(keys: [newKey, app.deskKey.publicPaserk]);
    await expectStatus(both.check(), LicenseStatus.valid);
    await expectStatus(app.kitWith(keys: [newKey]).check(), LicenseStatus.badSignature);
  },

  'signed claims that are not a license are refused': (app) async {
    for (final name in ['sub', 'iat', 'exp', 'app_id', 'type']) {
      await expectStatus(app.kit.install(await app.license({}, [name])), LicenseStatus.badClaims);
    }
    for (final change in <Map<String, Object?>>[
      {'exp': 1893456000},
      {'exp': 'soon'},
      {'exp': '2030-01-01T00:00:00'},
      {'exp': '999999-01-01T00:00:00Z'},
      {'ends_at': false},
      {'trial': 'no'},
      {'features': <int>[]},
      {'limits': 7},
      {
        'metadata': {'deviceHash': 7},
      },
    ]) {
      await expectStatus(app.install(change), LicenseStatus.badClaims);
    }
  },

  'no bad or older import replaces a good license': (app) async {
    await app.install();
    final good = Map.of(app.store.values);
    final forger = App(await Paseto.generateKeyPair());
    for (final (text, status) in [
      ('hello', LicenseStatus.unreadable),
      ('v' * (maxLicenseSize + 1), LicenseStatus.tooLarge),
      (await forger.license(term(0.1, 99)), LicenseStatus.badSignature),
      (await app.license({...term(0.1, 99), 'type': 1}), LicenseStatus.badClaims),
      (await app.license({...term(0.1, 99), 'app_id': 'other'}), LicenseStatus.wrongApp),
      (
        await app.license({
          'metadata': {'deviceHash': 'other'},
        }),
        LicenseStatus.wrongDevice,
      ),
      (await app.license(term(0.1, -1)), LicenseStatus.expired),
      (await app.license(term(5, 99)), LicenseStatus.clockSetBack),
      (await app.license(term(-1, 99)), LicenseStatus.superseded),
      (await app.license(term(0, 29)), LicenseStatus.superseded),
      (await app.license({...term(0.1, 99), 'trial': true}), LicenseStatus.superseded),
    ]) {
      await expectStatus(app.kit.install(text), status);
      expect(app.store.values, good);
    }
  },

  'a purchase and a renewal in the minute of the trial each replace what is stored': (app) async {
    await app.install({...term(0, 60), 'trial': true});
    expect((await app.install()).daysLeft, 30);
    expect((await app.install()).daysLeft, 30);
    expect((await app.install({'exp': forLife, 'ends_at': null})).daysLeft, null);
    await expectStatus(app.install(), LicenseStatus.superseded);
  },

  'a newer license replaces the stored one even if it is shorter': (app) async {
    await app.install();
    app.now = day(1);
    await app.install(term(1, 3));
    expect((await app.kit.check()).daysLeft, 2);
  },

  'an older license that works replaces one that has ended': (app) async {
    await app.install();
    app.now = day(31);
    await expectStatus(app.install(term(-1, 99)), LicenseStatus.valid);
  },

  'of two imports at once the newer stays': (app) async {
    final kit = app.kit, newer = await app.license(), older = await app.license(term(-1, 9));
    await Future.wait([kit.install(newer), kit.install(older), kit.check()]);
    expect((await kit.check()).daysLeft, 30);
  },

  'an error of the store is passed on, and the next call works': (app) async {
    final kit = app.kit, license = await app.license();
    app.store.failsToWrite = (_) => true;
    await thrown<FileSystemException>(() => kit.install(license));
    app.store.failsToWrite = (_) => false;
    await expectStatus(kit.install(license), LicenseStatus.valid);
  },
});
