"""What talks to Telegram: the Bot API client, polling and webhook, the inbox and the outbox."""
