"""The running program: settings, command line, Telegram inbox and outbox, scheduler."""

from db import old_names

old_names.install()
