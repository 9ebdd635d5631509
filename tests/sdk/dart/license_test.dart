import 'dart:io';

import 'package:license_desk/license_desk.dart';
import 'package:paseto_dart/paseto_dart.dart' show Paseto;

import 'harness.dart';

Future<void> main() => run({
  'an installed license gives its features and limits after a restart': (app) async {
    await expectStatus(app.install(), LicenseStatus.valid);
    final verdict = await app.kit.check();
    final names = ['export', 'sync', 'theme', 'seats', 'projects', 'unknown'];
    expect(names.where(verdict.has).toList(), ['export', 'theme', 'projects']);
    expect([verdict.limit('projects'), verdict.limit('seats', orElse: 3)], [20, 3]);
    expect([verdict.license?.type, verdict.license?.features['theme']], ['pro', 'dark']);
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
