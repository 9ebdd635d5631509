"""Conversations. A handler parses, calls an operation and words the result."""

from released import old_names

old_names.install()
