/// One HTTP exchange: over TLS unless on loopback, never redirected, bounded in size and time.
library;

import 'dart:async';
import 'dart:convert';
import 'dart:io';
import 'dart:typed_data';

import 'desk_exception.dart';

const _maxReplySize = 256 * 1024;

final _loopback = RegExp(r'^(localhost|127(\.(25[0-5]|2[0-4]\d|1?\d?\d)){3}|::1)$');

typedef Response = ({int status, String? retryAfter, List<int> body});

/// Whether [url] is a web address that nobody on the network can read or answer for.
bool isSecure(Uri url) =>
    url.isScheme('https') && url.host.isNotEmpty ||
    url.isScheme('http') && _loopback.hasMatch(url.host);

final class Transport {
  Transport(String url, this._timeout) : _base = _checkedBase(url) {
    if (_timeout <= Duration.zero) throw ArgumentError('must be above zero', 'timeout');
  }

  final String _base;
  final Duration _timeout;

  /// Sends [fields] as JSON. Throws a [DeskUnreachable] unless a whole response comes in time.
  Future<Response> post(String path, Map<String, Object?> fields) async {
    final url = Uri.parse('$_base$path');
    final client = HttpClient()..userAgent = 'license-desk-dart';
    if (_loopback.hasMatch(url.host)) client.findProxy = null; // a proxy would see plain HTTP
    try {
      return await _exchange(client, url, utf8.encode(jsonEncode(fields))).timeout(_timeout);
    } on DeskUnreachable {
      rethrow;
    } on Object catch (error) {
      // dart:io refuses a malformed response with both Errors and Exceptions, which may quote it.
      throw DeskUnreachable(switch (error) {
        TimeoutException() => 'timed out',
        TlsException() => 'TLS failed',
        SocketException() => 'no connection',
        _ => 'a broken reply',
      });
    } finally {
      client.close(force: true);
    }
  }
}

Future<Response> _exchange(HttpClient client, Uri url, List<int> content) async {
  final request = await client.postUrl(url);
  request
    ..followRedirects = false
    ..headers.contentType = ContentType.json
    ..contentLength = content.length
    ..add(content);
  final response = await request.close(), body = BytesBuilder();
  await for (final chunk in response) {
    body.add(chunk);
    if (body.length > _maxReplySize) throw const DeskUnreachable('too large a reply');
  }
  final retryAfter = response.headers[HttpHeaders.retryAfterHeader]?.first;
  return (status: response.statusCode, retryAfter: retryAfter, body: body.takeBytes());
}

String _checkedBase(String text) {
  final url = Uri.tryParse(text.trim());
  if (url == null || !isSecure(url)) {
    throw ArgumentError('must start with https://, unless the desk is on loopback', 'url');
  }
  if (url.userInfo.isNotEmpty || url.hasQuery || url.hasFragment) {
    throw ArgumentError('must have no user, query or fragment', 'url');
  }
  return '$url'.replaceFirst(RegExp(r'/+$'), '');
}
