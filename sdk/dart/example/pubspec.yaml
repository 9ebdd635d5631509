name: license_desk_example
description: A Flutter app that gets its license from License Desk.
publish_to: none

environment:
  sdk: ^3.10.0

dependencies:
  app_links: ^7.0.0
  file_picker: ^12.0.0
  flutter:
    sdk: flutter
  flutter_secure_storage: ^10.2.0
  license_desk:
    path: ..
  share_plus: ^13.3.0
  url_launcher: ^6.3.0

flutter:
  uses-material-design: true

# paseto_dart 2.1.0 asks for this, and a Flutter release may pin an older one.
dependency_overrides:
  meta: ^1.18.1
