name: license_desk
description: Asks License Desk for a license, and checks it offline, in a Dart or Flutter app.
version: 0.3.0
publish_to: none

environment:
  sdk: ^3.7.0

dependencies:
  paseto_dart: ^2.1.0
