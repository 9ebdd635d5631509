/// Finds the token in a file, in pasted text or in a link.
library;

import 'dart:convert';

/// The most that is taken as a license: bytes of a file, or UTF-16 code units of a text.
const maxLicenseSize = 64 * 1024;

final _token = RegExp(r'v4\.public\.[\w-]+(\.[\w-]+)?');

// What editors, mail and chat put into a long word: spaces, line ends, soft hyphens, zero-width
// and direction marks, byte-order marks.
final _filler = RegExp(r'[\s\u00ad\u200b-\u200f\u2060\ufeff]');

/// The license in the fragment of [link], or null for a link that is about something else.
String? licenseInLink(Uri link) => _token.stringMatch(link.fragment);

/// The token that [text] is, or that it links to. Null if it is neither.
String? tokenInText(String text) {
  final bare = text.replaceAll(_filler, '');
  if (_token.matchAsPrefix(bare)?.end == bare.length) return bare;
  final link = Uri.tryParse(bare);
  return link == null ? null : licenseInLink(link);
}

/// Decodes a file as UTF-8, or as UTF-16 in either byte order.
String textOfFile(List<int> bytes) => switch (bytes) {
  [0xff, 0xfe, ...] || [_, 0, ...] => _utf16(bytes, high: 1),
  [0xfe, 0xff, ...] || [0, _, ...] => _utf16(bytes, high: 0),
  _ => utf8.decode(bytes, allowMalformed: true),
};

String _utf16(List<int> bytes, {required int high}) => String.fromCharCodes([
  for (var i = 0; i + 1 < bytes.length; i += 2)
    (bytes[i + high] & 0xff) << 8 | bytes[i + 1 - high] & 0xff,
]);
