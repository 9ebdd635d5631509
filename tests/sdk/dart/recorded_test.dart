/// Licenses that the real desk and the real licensify signed.
library;

import 'dart:convert';
import 'dart:io';

import 'package:license_desk/license_desk.dart';

import 'harness.dart';

class Recording {
  Recording(String name)
    : _json =
          jsonDecode(File.fromUri(Platform.script.resolve('fixtures/$name')).readAsStringSync())
              as Map<String, Object?>;

  final Map<String, Object?> _json;

  Map<String, Object?> get licenses => _json['licenses'] as Map<String, Object?>;

  Object? field(String name, String field) => (licenses[name] as Map<String, Object?>)[field];

  /// Installs a license on the device that it was made for, [days] after it was made.
  Future<Verdict> install(App app, String name, {int days = 0, String id = appId, String? text}) {
    app.now = DateTime.parse(_json['now'] as String).add(Duration(days: days));
    app.store.values.clear();
    final kit = app.kitWith(
      keys: [_json['public_key'] as String],
      id: id,
      deviceHash: field(name, 'device') as String? ?? device,
    );
    return kit.install(text ?? field(name, 'token') as String);
  }
}

final desk = Recording('desk.json'), licensify = Recording('licensify.json');

Future<Verdict> fromDesk(App app, String name, {int days = 0, String? text}) =>
    desk.install(app, name, days: days, text: text, id: 'com.example.notes');

Future<void> main() => run({
  "the desk's yearly license gives the plan's terms, and ends after a year": (app) async {
    final verdict = await fromDesk(app, 'yearly');
    expect(
      [verdict.daysLeft, verdict.has('exportData'), verdict.limit('projects')],
      [365, true, 20],
    );
    final license = verdict.license!;
    expect(
      [license.type, license.features['theme'], license.metadata['edition']],
      ['pro', 'тёмная', 'mobile'],
    );
    await expectStatus(fromDesk(app, 'yearly', days: 365), LicenseStatus.expired);
  },

  "the desk's trial arrives by the link in its chat button": (app) async {
    final link = Uri.parse(desk.field('trial', 'link') as String);
    final verdict = await fromDesk(app, 'trial', text: licenseInLink(link)!);
    expect(
      [verdict.license?.isTrial, verdict.daysLeft, verdict.has('exportData')],
      [true, 7, false],
    );
  },

  "the desk's short file runs out before its term": (app) async {
    expect((await fromDesk(app, 'short', days: 29)).daysLeft, 336);
    await expectStatus(fromDesk(app, 'short', days: 30), LicenseStatus.fileExpired);
  },

  "the desk's lifetime license has no end": (app) async {
    final verdict = await fromDesk(app, 'lifetime', days: 30000);
    expect([verdict.isValid, verdict.daysLeft, verdict.license?.fileExpiresAt], [true, null, null]);
  },

  "licensify's tokens are valid, but for an expired one and one that it signed wrongly":
      (app) async {
        const refused = {
          'expired 4.4.0': LicenseStatus.expired,
          'footer signed but left out 4.3.0': LicenseStatus.badSignature,
        };
        expect(licensify.licenses.length, 9);
        for (final name in licensify.licenses.keys) {
          await expectStatus(licensify.install(app, name), refused[name] ?? LicenseStatus.valid);
        }
      },

  "licensify's tokens give their features, limits and end": (app) async {
    final verdict = await licensify.install(app, 'non-ASCII 4.4.0');
    expect([verdict.has('exportData'), verdict.limit('projects')], [true, 20]);
    expect(verdict.license?.endsAt, DateTime.utc(2030));
    expect((await licensify.install(app, 'lifetime 4.4.0')).daysLeft, null);
  },
});
