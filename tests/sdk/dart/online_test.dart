/// The kit against a server that answers whatever a test likes. `test_real_desk.py` has the desk.
library;

import 'dart:async';
import 'dart:convert';
import 'dart:io';

import 'package:license_desk/license_desk.dart';

import 'harness.dart';

const key = '7KQ2-M9XD-4HTR-WB6N';

typedef Answer = FutureOr<void> Function(HttpResponse response);

Answer saying(int status, Object? body, [Map<String, String> headers = const {}]) => (response) {
  headers.forEach(response.headers.set);
  response
    ..statusCode = status
    ..add(utf8.encode(body is String ? body : jsonEncode(body)));
  return response.close();
};

Answer granting(Object? file) => saying(200, {
  'success': true,
  'data': {'license_file': file},
});

class Desk {
  Desk(this.app, this._server) {
    _server.listen((request) async {
      requests++;
      asked.add({
        'path': request.uri.path,
        ...jsonDecode(await utf8.decodeStream(request)) as Json,
      });
      await answer(request.response);
    });
  }

  final App app;
  final HttpServer _server;
  final asked = <Json>[];
  int requests = 0;
  Answer answer = saying(503, '');

  String get url => 'http://127.0.0.1:${_server.port}';

  OnlineLicensing get kit => kitWith();

  OnlineLicensing kitWith({String deviceHash = device, int milliseconds = 60000}) =>
      OnlineLicensing(
        app.kitWith(deviceHash: deviceHash),
        url: '$url/desk/',
        product: 'planner',
        timeout: Duration(milliseconds: milliseconds),
      );

  Future<void> grants([Json changes = const {}]) async =>
      answer = granting(await app.license(changes));

  Future<void> activates([Json changes = const {}]) async {
    await grants(changes);
    await kit.activate(key);
    asked.clear();
  }

  /// What a renewal throws on this answer. It must leave the store alone.
  Future<T> failure<T extends DeskException>(Answer answer) async {
    this.answer = answer;
    await app.kit.check();
    final before = Map.of(app.store.values), error = await thrown<T>(kit.renew);
    expect([app.store.values, '$error'.contains(key)], [before, false]);
    return error;
  }
}

Future<void> Function(App) served(Future<void> Function(App app, Desk desk) test) => (app) async {
  final server = await HttpServer.bind(InternetAddress.loopbackIPv4, 0);
  try {
    await test(app, Desk(app, server));
  } finally {
    await server.close(force: true);
  }
};

Future<void> main() => run({
  'an address must be https or on loopback, and a product a short name': (app) async {
    OnlineLicensing kit(String url, [String product = 'planner']) =>
        OnlineLicensing(app.kit, url: url, product: product);
    [
      'https://desk.example/a/',
      'http://localhost:1',
      'http://127.0.0.2',
      'http://[::1]:1',
    ].forEach(kit);
    for (final url in [
      ...['', 'desk.example', 'https://', 'ftp://localhost', 'http://desk.example', 'http://['],
      ...['http://127.0.0.1.example', 'http://127.0.0.999', 'http://localhost@desk.example'],
      ...['https://a:b@desk.example', 'https://desk.example?a', 'https://desk.example#a'],
    ]) {
      expect((await thrown<ArgumentError>(() => kit(url))).name, 'url');
    }
    for (final product in ['', 'a/b', '..', 'a?b']) {
      expect(
        (await thrown<ArgumentError>(() => kit('https://desk.example', product))).name,
        'product',
      );
    }
  },

  'a blank or endless key is never sent': served((app, desk) async {
    for (final typed in ['', ' \n', '\u001c', '----', 'A' * 2001]) {
      expect((await thrown<DeskRefused>(() => desk.kit.activate(typed))).code, 'INVALID_LICENSE');
    }
    expect(desk.asked.length, 0);
  }),

  'a captive portal, a proxy or a redirect is no answer': served((app, desk) async {
    await desk.activates();
    final answers = [
      saying(200, '<html>Sign in to the hotel, $key</html>'),
      saying(403, 'Forbidden'),
      saying(429, ''),
      saying(503, {'error_code': 'UNAVAILABLE'}),
      saying(200, {'error_code': 'LICENSE_REVOKED'}),
      saying(403, {'error_code': key}),
      saying(200, '[' * 200000),
      saying(200, 'not gzip', {'content-encoding': 'gzip'}),
      granting(7),
      for (final status in [302, 303, 307]) saying(status, '', {'location': '${desk.url}/other'}),
    ];
    for (final answer in answers) {
      await desk.failure<DeskUnreachable>(answer);
    }
    expect({for (final each in desk.asked) each['path']}.toList(), [
      '/desk/api/v1/planner/request',
    ]);
    expect(desk.requests, 1 + answers.length);
  }),

  'a reply that is huge, cut short or never ends is given up': served((app, desk) async {
    await desk.activates();
    final bomb = gzip.encode(List.filled(300000, 32));
    for (final answer in <Answer>[
      granting('${await app.license()}${' ' * 300000}'),
      (response) =>
          (response
                ..headers.set('content-encoding', 'gzip')
                ..add(bomb))
              .close(),
    ]) {
      expect((await desk.failure<DeskUnreachable>(answer)).cause, 'too large a reply');
    }
    await desk.failure<DeskUnreachable>((response) async {
      await (await (response..contentLength = 99).detachSocket()).close();
    });
    for (final answer in <Answer>[
      (_) {},
      (response) =>
          (response
                ..bufferOutput = false
                ..write('{'))
              .flush(),
    ]) {
      desk.answer = answer;
      final error = await thrown<DeskUnreachable>(desk.kitWith(milliseconds: 200).renew);
      expect(error.cause, 'timed out');
    }
  }),

  'a refusal keeps the facts that make sense, and drops the rest': served((app, desk) async {
    await desk.activates();
    Future<List<Object?>> facts(Json sent, [Map<String, String> headers = const {}]) async {
      final refusal = await desk.failure<DeskRefused>(
        saying(403, {'error_code': 'NO', 'message': key, ...sent}, headers),
      );
      return [refusal.purchaseUrl, refusal.retryAt, refusal.movesLeft];
    }

    expect(
      await facts({'purchase_url': 'https://shop.example/a', 'retry_at': iso(3), 'moves_left': 2}),
      ['https://shop.example/a', day(3), 2],
    );
    expect(await facts({}, {'retry-after': '86400'}), [null, day(1), 0]);
    for (final junk in [
      null,
      true,
      1.5,
      'javascript:pay()',
      'http://shop.example',
      'http://[',
      '9' * 30,
    ]) {
      final sent = {
        for (final name in ['message', 'purchase_url', 'retry_at', 'moves_left']) name: junk,
      };
      expect(await facts(sent, {'retry-after': '$junk'}), [null, null, 0]);
    }
  }),

  'a key is remembered only with the license that it brought': served((app, desk) async {
    await desk.activates();
    for (final answer in [
      saying(404, {'error_code': 'INVALID_LICENSE'}),
      granting('junk'),
    ]) {
      desk.answer = answer;
      await thrown<DeskException>(() => desk.kit.activate('A-TYPO', replace: true));
    }
    await desk.grants();
    await desk.kit.renew();
    expect([desk.asked.last['license_key'], desk.asked.last['replace']], [key, false]);
  }),

  'a key that is forgotten or damaged leaves the license': served((app, desk) async {
    await desk.activates();
    expect(await desk.kit.canRenew(), true);
    await desk.kit.forgetKey();
    expect('${app.store.values}'.contains(key), false);
    for (final junk in ['', '{', '[]', '{"key": 7}']) {
      app.store.values['license_desk.$appId.key'] = junk;
      await thrown<KeyNeeded>(desk.kit.renew);
      expect([await desk.kit.canRenew(), (await desk.kit.refresh()).isValid], [false, true]);
    }
  }),

  'a fetched trial never replaces a paid license, even one that has run out': served((
    app,
    desk,
  ) async {
    for (final end in [iso(365), iso(30)]) {
      app
        ..store.values.clear()
        ..now = day(0);
      await desk.activates({'ends_at': end});
      app.now = day(31);
      final trial = granting(await app.license({...term(31, 38), 'trial': true}));
      expect((await desk.failure<LicenseRejected>(trial)).verdict.status, LicenseStatus.superseded);
      await thrown<LicenseRejected>(() => desk.kit.activate('A-TRIAL-KEY'));
    }
  }),

  'a license that is imported during a renewal stays': served((app, desk) async {
    await desk.activates();
    app.now = day(2);
    final kit = desk.kit, renewed = granting(await app.license(term(2, 30)));
    desk.answer = (response) async {
      await kit.licensing.install(await app.license({...term(1, 366), 'sub': 'second'}));
      await renewed(response);
    };
    await thrown<LicenseRejected>(kit.renew);
    expect([(await kit.licensing.check()).license?.id, await kit.canRenew()], ['second', false]);
    app.now = day(366);
    expect(await kit.canRenew(), true);
  }),

  'a trial is renewed with no key': served((app, desk) async {
    await app.install({...term(0, 7), 'trial': true});
    app.now = day(8);
    await desk.grants({...term(8, 14), 'trial': true});
    expect([(await desk.kit.refresh()).daysLeft, desk.asked.single['license_key']], [6, null]);
  }),

  'a refresh asks only near the end of the file or the term': served((app, desk) async {
    for (final (claims, quiet, due) in <(Json, num, num?)>[
      (term(0, 365), 357.9, 358),
      (term(0, 3), 1.9, 2),
      ({'ends_at': null}, 22.9, 23),
      ({'exp': iso(60)}, 22.9, 23),
      ({'exp': forLife, 'ends_at': null}, 9000, null),
    ]) {
      app
        ..store.values.clear()
        ..now = day(0);
      await desk.activates(claims);
      for (final (number, calls) in [(quiet, 0), if (due != null) (due, 1)]) {
        app.now = day(number);
        await desk.kit.refresh();
        expect([number, desk.asked.length], [number, calls]);
      }
    }
  }),

  'a refresh rests an hour, or a minute while locked, and reports its failures': served((
    app,
    desk,
  ) async {
    await desk.activates();
    desk.answer = saying(403, {'error_code': 'LICENSE_REVOKED'});
    final kit = desk.kit, failures = <DeskException>[];
    for (final (number, seconds, calls) in [
      (29, 0, 1),
      (29, 3599, 1),
      (29, 3600, 2),
      (30, 0, 3),
      (30, 59, 3),
      (30, 60, 4),
    ]) {
      app.now = day(number).add(Duration(seconds: seconds));
      final verdicts = await Future.wait([
        for (var i = 0; i < 2; i++) kit.refresh(onFailure: failures.add),
      ]);
      expect(
        [verdicts.first.isValid, desk.asked.length, failures.length],
        [number < 30, calls, calls],
      );
    }
  }),

  'a store that is restored to another device takes no seat unasked': served((app, desk) async {
    await desk.activates();
    final kit = desk.kitWith(deviceHash: 'new');
    await desk.grants({
      'metadata': {'deviceHash': 'new'},
    });
    await expectStatus(kit.refresh(), LicenseStatus.wrongDevice);
    await expectStatus(kit.renew(), LicenseStatus.valid);
  }),
});
