/// The ways in which asking the desk can fail.
library;

import 'verdict.dart';

/// No license was installed. The stored license and the remembered key are as they were.
sealed class DeskException implements Exception {
  const DeskException();
}

/// No answer of the desk's came: the device is offline, the desk is down, or something else
/// answered, such as a captive portal.
final class DeskUnreachable extends DeskException {
  const DeskUnreachable(this.cause);

  /// A few English words for a log. They quote nothing that was sent or received.
  final String cause;

  @override
  String toString() => 'DeskUnreachable($cause)';
}

/// The desk said no. Only TLS vouches for a refusal, so show it, but never lock the app on it.
final class DeskRefused extends DeskException {
  const DeskRefused(this.code, this.message, {this.purchaseUrl, this.retryAt, this.movesLeft = 0});

  /// The desk's `error_code`, such as `MAX_ACTIVATIONS`.
  final String code;

  /// The desk's explanation, in English.
  final String message;

  /// Where the customer can pay, if paying would help.
  final Uri? purchaseUrl;

  /// When asking again can succeed, if the desk knows.
  final DateTime? retryAt;

  /// With `MAX_ACTIVATIONS`, how many more times a seat can be moved by `replace: true`.
  final int movesLeft;

  @override
  String toString() => 'DeskRefused($code)';
}

/// The file that came back did not pass the checks, or would have displaced a paid license.
final class LicenseRejected extends DeskException {
  const LicenseRejected(this.verdict);

  /// What is wrong with the new file. It says nothing about the stored license.
  final Verdict verdict;

  @override
  String toString() => 'LicenseRejected(${verdict.status.name})';
}

/// The stored license cannot be renewed until the customer types its key.
final class KeyNeeded extends DeskException {
  const KeyNeeded();

  @override
  String toString() => 'KeyNeeded()';
}
