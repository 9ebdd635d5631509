"""Conversations. A handler parses, calls an operation and words the result."""
