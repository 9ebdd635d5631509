"""The running program: settings, command line, Telegram inbox and outbox, scheduler."""
