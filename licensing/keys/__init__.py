"""Signing keys on disk, their self-test, and checking a file against them."""
