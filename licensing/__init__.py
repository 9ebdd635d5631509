"""The rules, in wings that import only downward. See docs/architecture.md."""

from released import old_names

old_names.install()
