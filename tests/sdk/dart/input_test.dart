import 'dart:convert';
import 'dart:math';

import 'package:license_desk/license_desk.dart';

import 'harness.dart';

List<int> utf16(String text, {required bool bigEndian}) => [
  for (final unit in text.codeUnits)
    ...bigEndian ? [unit >> 8, unit & 0xff] : [unit & 0xff, unit >> 8],
];

Future<void> main() => run({
  'a license survives editors, mail and chat, in any encoding': (app) async {
    final token = await app.license();
    String wrapped(String gap) => token.replaceAllMapped(RegExp('.{60}'), (m) => '${m[0]}$gap');
    for (final text in [
      token,
      '\ufeff$token\r\n',
      ' \t$token\u00a0',
      wrapped('\r\n  '),
      wrapped('\u00ad\u200b'),
      'https://example.com/activate#${wrapped('\n')}',
    ]) {
      await expectStatus(app.kit.install(text), LicenseStatus.valid);
      for (final bytes in [
        utf8.encode(text),
        utf16(text, bigEndian: true),
        utf16(text, bigEndian: false),
      ]) {
        await expectStatus(app.kit.installFile(bytes), LicenseStatus.valid);
      }
    }
    expect(app.store.values['license_desk.$appId.license'], token);
  },

  'a license is found in the fragment of a link, and nowhere else': (app) async {
    final token = await app.license();
    for (final link in [
      'https://example.com/activate#$token',
      'myapp://license#$token',
      'myapp://license?from=bot#license=$token&lang=en',
      'https://example.com/#/activate/$token',
      'myapp://license#${token.replaceAll('.', '%2E')}',
    ]) {
      expect(licenseInLink(Uri.parse(link)), token);
    }
    for (final link in ['myapp://settings', 'myapp://help#top', 'myapp://license?license=$token']) {
      expect(licenseInLink(Uri.parse(link)), null);
    }
  },

  'the size limit is exact': (app) async {
    final full = (await app.license()).padRight(maxLicenseSize);
    await expectStatus(app.kit.install(full), LicenseStatus.valid);
    await expectStatus(app.kit.installFile(full.codeUnits), LicenseStatus.valid);
    await expectStatus(app.kit.install('$full '), LicenseStatus.tooLarge);
    await expectStatus(app.kit.installFile('$full '.codeUnits), LicenseStatus.tooLarge);
  },

  'what is not a license is unreadable': (app) async {
    for (final text in ['', 'v4.public.', '\ud800', 'http://[#', await app.kit.makeRequest()]) {
      await expectStatus(app.kit.install(text), LicenseStatus.unreadable);
    }
    for (final bytes in <List<int>>[
      [],
      [0],
      [0xff, 0xfe, 1],
      [0xc3],
      [-1, 999],
      [0, -1],
    ]) {
      await expectStatus(app.kit.installFile(bytes), LicenseStatus.unreadable);
    }
  },

  'a token that is cut short or is all filling has a bad signature': (app) async {
    final token = await app.license();
    for (final text in [
      token.substring(0, 11),
      token.substring(0, 200),
      'v4.public.${'A' * 65000}',
    ]) {
      await expectStatus(app.kit.install(text), LicenseStatus.badSignature);
    }
  },

  'no damage to a license or a link makes the kit throw or unlock': (app) async {
    final token = await app.license(), random = Random(1), seen = <LicenseStatus>{};
    final marks = '.#%:/@[]=-_Aa0'.codeUnits;
    for (var round = 0; round < 1000; round++) {
      final prefix = round.isEven ? '' : 'myapp://a:1/b#';
      final bytes = [...'$prefix$token'.codeUnits];
      // The first change is to the signed message; the others are anywhere near the start.
      bytes[prefix.length + 40 + random.nextInt(300)] ^= 1 + random.nextInt(127);
      for (var more = random.nextInt(4); more > 0; more--) {
        bytes[random.nextInt(30)] = random.nextBool()
            ? random.nextInt(256)
            : marks[random.nextInt(marks.length)];
      }
      seen.add((await app.kit.installFile(bytes)).status);
    }
    expect(seen.map((status) => status.name).toList()..sort(), ['badSignature', 'unreadable']);
  },

  'a stored license that is damaged gives way to a good one': (app) async {
    app.store.values['license_desk.$appId.license'] = '\u0000';
    await expectStatus(app.kit.check(), LicenseStatus.unreadable);
    await expectStatus(app.install(), LicenseStatus.valid);
  },
});
