import 'harness.dart';

Map<String, Object?> updates(String until) => {
  'exp': forLife,
  'ends_at': null,
  'metadata': {'deviceHash': device, 'updatesUntil': until},
};

Future<void> main() => run({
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

  'a date that is none is refused': (app) async {
    for (final date in ['', 'soon', '2027-02-30', '2027-03-01Tnoon']) {
      await thrown<ArgumentError>(() => app.kitWith(released: date));
    }
  },
});
