"""Conversations. A handler parses, calls an operation and words the result."""

from db import old_names

old_names.install()
