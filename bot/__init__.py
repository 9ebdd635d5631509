"""The running program: settings, command line, Telegram inbox and outbox, scheduler."""

from released import old_names

old_names.install()
