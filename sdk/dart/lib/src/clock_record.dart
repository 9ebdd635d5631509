/// What the kit remembers of time, to notice a clock that is set back.
library;

import 'license.dart';

final _never = DateTime.utc(1970);

final class ClockRecord {
  const ClockRecord._(this.latestSeen, this._newestIssue);

  /// Reads what [encode] wrote. A missing or damaged record starts afresh.
  factory ClockRecord.decode(String? text) => switch (text?.split(' ').map(_time).toList()) {
    [final seen?, final issue?] => ClockRecord._(seen, issue),
    _ => ClockRecord._(_never, _never),
  };

  /// The latest time that the clock has shown.
  final DateTime latestSeen;

  final DateTime _newestIssue;

  /// The record after a look at the clock. Whole minutes spare the store a write at each check.
  ClockRecord seeing(DateTime clock) {
    final minute = clock.copyWith(second: 0, millisecond: 0, microsecond: 0);
    return minute.isAfter(latestSeen) ? ClockRecord._(minute, _newestIssue) : this;
  }

  /// The record once [license] is in use. One that is newer than any before it makes the kit forget
  /// the time seen, which is the way out for a customer whose clock was once far ahead.
  ClockRecord accepting(License license, DateTime clock) => license.issuedAt.isAfter(_newestIssue)
      ? ClockRecord._(_never, license.issuedAt).seeing(clock)
      : this;

  String encode() => '${latestSeen.toIso8601String()} ${_newestIssue.toIso8601String()}';

  static DateTime? _time(String text) => DateTime.tryParse(text)?.toUtc();
}
