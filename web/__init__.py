"""The HTTP API, the activation page and the admin panel."""

from released import old_names

old_names.install()
