"""The business rules, in packages that import only from lower layers. See docs/architecture.md."""

from released import old_names

old_names.install()
