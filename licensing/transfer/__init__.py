"""Data on its way in and out of the desk: import, export and backups."""
