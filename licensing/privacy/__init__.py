"""A person's right to their data: exporting it, and erasing it."""
