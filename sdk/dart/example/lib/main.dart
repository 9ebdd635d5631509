// flutter run --dart-define=PUBLIC_KEY=k4.public.… --dart-define=DESK_URL=https://…
import 'dart:async';
import 'dart:convert';

import 'package:app_links/app_links.dart';
import 'package:file_picker/file_picker.dart';
import 'package:flutter/material.dart';
import 'package:flutter_secure_storage/flutter_secure_storage.dart';
import 'package:license_desk/license_desk.dart';
import 'package:share_plus/share_plus.dart';
import 'package:url_launcher/url_launcher.dart';

import 'messages.dart';

Future<void> main() async {
  WidgetsFlutterBinding.ensureInitialized();
  final store = SecureStore();
  final licensing = Licensing(
    appId: 'com.example.planner',
    deviceHash: await store.deviceId(),
    publicKeys: const [String.fromEnvironment('PUBLIC_KEY')],
    store: store,
  );
  final online = OnlineLicensing(
    licensing,
    url: const String.fromEnvironment('DESK_URL'),
    product: 'planner',
  );
  runApp(MaterialApp(home: ActivationPage(online)));
}

class SecureStore implements LicenseStore {
  // "This device" keeps the id out of a backup that is restored to another iPhone.
  static const _storage = FlutterSecureStorage(
    iOptions: IOSOptions(accessibility: KeychainAccessibility.first_unlock_this_device),
  );

  @override
  Future<String?> read(String key) => _storage.read(key: key);

  @override
  Future<void> write(String key, String value) => _storage.write(key: key, value: value);

  Future<String> deviceId() async {
    if (await read('device_id') case final known?) return known;
    final id = newDeviceId();
    await write('device_id', id);
    return id;
  }
}

class ActivationPage extends StatefulWidget {
  const ActivationPage(this.online, {super.key});

  final OnlineLicensing online;

  Licensing get licensing => online.licensing;

  @override
  State<ActivationPage> createState() => _ActivationPageState();
}

class _ActivationPageState extends State<ActivationPage> {
  late final StreamSubscription<Uri> _links;
  late final AppLifecycleListener _lifecycle;
  final _key = TextEditingController();
  Verdict? _verdict;
  bool _canRenew = false, _isAsking = false;

  @override
  void initState() {
    super.initState();
    _links = AppLinks().uriLinkStream.listen(_openLink); // also gives the link that began the app
    _lifecycle = AppLifecycleListener(onResume: _refresh);
    unawaited(_refresh());
  }

  @override
  void dispose() {
    unawaited(_links.cancel());
    _lifecycle.dispose();
    _key.dispose();
    super.dispose();
  }

  Future<void> _check() async {
    final verdict = await widget.licensing.check();
    final canRenew = await widget.online.canRenew();
    if (!mounted) return;
    setState(() {
      _verdict = verdict;
      _canRenew = canRenew;
    });
  }

  Future<void> _refresh() async {
    await _check(); // first, so that a slow network never holds the app up
    await widget.online.refresh();
    await _check();
  }

  Future<void> _activate({bool replace = false}) => _ask(
    () => widget.online.activate(_key.text, replace: replace),
    onMove: () => _activate(replace: true),
  );

  Future<void> _ask(Future<Verdict> Function() call, {VoidCallback? onMove}) async {
    if (!mounted || _isAsking) return;
    setState(() => _isAsking = true);
    try {
      await _report(await call());
    } on DeskException catch (failure) {
      _say(explain(failure), _wayOut(failure, onMove));
    } finally {
      if (mounted) setState(() => _isAsking = false);
    }
  }

  SnackBarAction? _wayOut(DeskException failure, VoidCallback? onMove) => switch (failure) {
    DeskRefused(movesLeft: > 0) when onMove != null => SnackBarAction(
      label: 'Move it here',
      onPressed: onMove,
    ),
    DeskRefused(:final purchaseUrl?) => SnackBarAction(
      label: 'Buy',
      onPressed: () => launchUrl(purchaseUrl, mode: LaunchMode.externalApplication),
    ),
    _ => null,
  };

  Future<void> _shareRequest() async {
    final request = await widget.licensing.makeRequest();
    await SharePlus.instance.share(
      ShareParams(
        files: [XFile.fromData(utf8.encode(request), mimeType: 'application/octet-stream')],
        fileNameOverrides: [requestFileName],
      ),
    );
  }

  Future<void> _pickLicense() async {
    final file = await FilePicker.pickFile();
    if (file == null) return;
    if (await file.length() > maxLicenseSize) return _say('That file is not a license.');
    await _report(await widget.licensing.installFile(await file.readAsBytes()));
  }

  Future<void> _openLink(Uri link) async {
    if (licenseInLink(link) case final license?) {
      await _report(await widget.licensing.install(license));
    }
  }

  Future<void> _report(Verdict installed) async {
    _say(describe(installed));
    await _check();
  }

  void _say(String text, [SnackBarAction? action]) {
    if (!mounted) return;
    ScaffoldMessenger.of(context).showSnackBar(SnackBar(content: Text(text), action: action));
  }

  @override
  Widget build(BuildContext context) {
    final verdict = _verdict;
    return Scaffold(
      appBar: AppBar(title: const Text('License')),
      body: ListView(
        padding: const EdgeInsets.all(16),
        children: [
          if (verdict != null) Text(describe(verdict)),
          if (verdict != null && verdict.has('exportData')) const Text('Export is unlocked.'),
          if (_isAsking) const LinearProgressIndicator(),
          TextField(
            controller: _key,
            autocorrect: false,
            enableSuggestions: false,
            decoration: const InputDecoration(labelText: 'License key'),
          ),
          FilledButton(onPressed: _activate, child: const Text('Activate')),
          if (verdict?.status == LicenseStatus.noLicense)
            TextButton(
              onPressed: () => _ask(widget.online.startTrial),
              child: const Text('Start the free trial'),
            ),
          if (_canRenew)
            TextButton(
              onPressed: () => _ask(widget.online.renew),
              child: const Text('Update my license'),
            ),
          const Divider(),
          TextButton(onPressed: _shareRequest, child: const Text('Send a request to the bot')),
          TextButton(onPressed: _pickLicense, child: const Text('Open a license file')),
        ],
      ),
    );
  }
}
