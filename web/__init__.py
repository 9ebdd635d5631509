"""The HTTP API, the activation page and the admin panel."""

from db import old_names

old_names.install()
