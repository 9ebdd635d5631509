"""The rules, in wings that import only downward. See docs/architecture.md."""

from db import old_names

old_names.install()
