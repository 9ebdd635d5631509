import 'package:license_desk/license_desk.dart';

import 'harness.dart';

Map<String, Object?> updates(String until) => {
  'exp': forLife,
  'ends_at': null,
  'metadata': {'deviceHash': device, 'updatesUntil': until},
};

const march = '2027-03-01T00:00:00.000Z', april = '2027-04-01T00:00:00.000Z';

Future<void> main() => run({
  'a release up to the very end of the updates works, and a later one does not': (app) async {
    expect((await app.install(updates(march))).license?.updatesUntil, DateTime.utc(2027, 3));
    for (final date in [null, '2027-03-01', '2027-03-01T07:00:00+07:00']) {
      await expectStatus(app.kitWith(released: date).check(), LicenseStatus.valid);
    }
    for (final date in ['2027-03-02', '2027-03-01T00:00:01']) {
      final verdict = await app.kitWith(released: date).check();
      expect([verdict.status, verdict.has('export')], [LicenseStatus.updatesExpired, false]);
    }
  },

  'a release that is too new is told which are covered': (app) async {
    expect((await app.kit.check()).updatesUntil, null);
    final newer = app.kitWith(released: '2027-03-15');
    final license = await app.license(updates('2027-03-02T01:00:00+07:00'));
    final refused = await newer.install(license);
    final covered = await app.kit.install(license);
    expect([covered.updatesUntil, covered.updatesMessage], [DateTime.utc(2027, 3, 1, 18), null]);
    for (final verdict in [refused, await newer.check()]) {
      expect(verdict.updatesUntil, DateTime.utc(2027, 3, 1, 18));
      expect(verdict.updatesMessage?.endsWith('releases made until 2027-03-01.'), true);
    }
  },

  'a license with no such date unlocks every release': (app) async {
    await app.install();
    await expectStatus(app.kitWith(released: '2100-01-01').check(), LicenseStatus.valid);
  },

  'a later release keeps the stored license until a renewed one comes': (app) async {
    await app.install(updates(march));
    final newer = app.kitWith(released: '2027-03-15');
    await expectStatus(newer.install(await app.license({'trial': true})), LicenseStatus.superseded);
    await expectStatus(app.kit.check(), LicenseStatus.valid);
    await expectStatus(newer.install(await app.license(updates(april))), LicenseStatus.valid);
    await expectStatus(app.install(updates(march)), LicenseStatus.superseded);
  },

  'a date that is none is refused': (app) async {
    for (final date in ['', 'soon', '2027-02-30', '2027-03-01Tnoon']) {
      await thrown<ArgumentError>(() => app.kitWith(released: date));
    }
    await expectStatus(app.install(updates('soon')), LicenseStatus.badClaims);
  },
});
