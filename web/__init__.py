"""The HTTP API, the activation page and the admin panel."""
