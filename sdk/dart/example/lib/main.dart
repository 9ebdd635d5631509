// flutter run --dart-define=PUBLIC_KEY=k4.public.…
import 'dart:async';
import 'dart:convert';

import 'package:app_links/app_links.dart';
import 'package:file_picker/file_picker.dart';
import 'package:flutter/material.dart';
import 'package:flutter_secure_storage/flutter_secure_storage.dart';
import 'package:license_desk/license_desk.dart';
import 'package:share_plus/share_plus.dart';

Future<void> main() async {
  WidgetsFlutterBinding.ensureInitialized();
  final store = SecureStore();
  final licensing = Licensing(
    appId: 'com.example.planner',
    deviceHash: await store.deviceId(),
    publicKeys: const [String.fromEnvironment('PUBLIC_KEY')],
    store: store,
  );
  runApp(MaterialApp(home: ActivationPage(licensing)));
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
  const ActivationPage(this.licensing, {super.key});

  final Licensing licensing;

  @override
  State<ActivationPage> createState() => _ActivationPageState();
}

class _ActivationPageState extends State<ActivationPage> {
  late final StreamSubscription<Uri> _links;
  late final AppLifecycleListener _lifecycle;
  Verdict? _verdict;

  @override
  void initState() {
    super.initState();
    _links = AppLinks().uriLinkStream.listen(_openLink); // also gives the link that began the app
    _lifecycle = AppLifecycleListener(onResume: _check);
    unawaited(_check());
  }

  @override
  void dispose() {
    unawaited(_links.cancel());
    _lifecycle.dispose();
    super.dispose();
  }

  Future<void> _check() async {
    final verdict = await widget.licensing.check();
    if (mounted) setState(() => _verdict = verdict);
  }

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

  void _say(String text) {
    if (mounted) ScaffoldMessenger.of(context).showSnackBar(SnackBar(content: Text(text)));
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
          FilledButton(onPressed: _shareRequest, child: const Text('Send a request to the bot')),
          TextButton(onPressed: _pickLicense, child: const Text('Open a license file')),
        ],
      ),
    );
  }
}

String describe(Verdict verdict) => switch (verdict.status) {
  LicenseStatus.valid when verdict.inGrace => 'Your license has ended. Renew it to keep working.',
  LicenseStatus.valid when verdict.daysLeft == null => 'Licensed for life.',
  LicenseStatus.valid => 'Licensed. Days left: ${verdict.daysLeft}.',
  LicenseStatus.noLicense => 'Send a request to the bot to get your license.',
  LicenseStatus.tooLarge || LicenseStatus.unreadable => 'That file is not a license.',
  LicenseStatus.badSignature || LicenseStatus.badClaims => 'This license is damaged. Ask again.',
  LicenseStatus.wrongApp => 'This license is for another app.',
  LicenseStatus.wrongDevice => 'This license is for another device. Send a request from this one.',
  LicenseStatus.clockSetBack => 'Check the date on this device. If it is right, send a request.',
  LicenseStatus.expired => 'Your license has ended. Renew it in the bot.',
  LicenseStatus.fileExpired => 'Your license needs a fresh file. Get it from the bot.',
  LicenseStatus.updatesExpired => '${verdict.updatesMessage} Renew it in the bot.',
  LicenseStatus.superseded => 'You already have a newer or better license.',
};
