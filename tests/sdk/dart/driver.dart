/// Makes one call to the kit for each line of JSON, and prints what came of it.
library;

import 'dart:convert';
import 'dart:io';

import 'package:license_desk/license_desk.dart';

import 'harness.dart';

/// Each call finds the app just started: the kit knows only what is in the store that it is given.
Future<void> main() async {
  await for (final line in stdin.transform(utf8.decoder).transform(const LineSplitter())) {
    final call = jsonDecode(line) as Json;
    final store = MemoryStore()..values.addAll((call['store'] as Json).cast());
    final outcome = await _run(_kitFor(call, store), call).then(_shown, onError: _failure);
    print(jsonEncode({'outcome': outcome, 'store': store.values}));
  }
}

OnlineLicensing _kitFor(Json call, LicenseStore store) => OnlineLicensing(
  Licensing(
    appId: appId,
    deviceHash: call['device'] as String,
    publicKeys: (call['keys'] as List<Object?>).cast(),
    store: store,
    clock: () => DateTime.parse(call['now'] as String),
  ),
  url: call['url'] as String,
  product: 'planner',
  deviceName: call['name'] as String,
);

Future<Verdict> _run(OnlineLicensing kit, Json call) => switch (call) {
  {'method': 'activate', 'text': final String key} => kit.activate(
    key,
    replace: call['replace'] == true,
  ),
  {'method': 'install', 'text': final String text} => kit.licensing.install(text),
  {'method': 'check'} => kit.licensing.check(),
  {'method': 'startTrial'} => kit.startTrial(),
  {'method': 'renew'} => kit.renew(),
  {'method': 'refresh'} => kit.refresh(),
  _ => throw ArgumentError('no such method'),
};

Json _shown(Verdict verdict) => {
  'is': verdict.status.name,
  'id': verdict.license?.id,
  'trial': verdict.license?.isTrial,
  'days_left': verdict.daysLeft,
  'exports': verdict.has('exportData'),
};

Json _failure(Object error) => {
  'is': '$error',
  if (error is DeskRefused) ...{
    'purchase_url': error.purchaseUrl?.toString(),
    'retry_at': error.retryAt?.toIso8601String(),
    'moves_left': error.movesLeft,
  },
};
