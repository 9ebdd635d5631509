"""The outbox's other channels: e-mail, and the vendor's webhook."""
