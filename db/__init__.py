"""Tables, queries and migrations. No SQL is written anywhere else."""

from db import old_names

old_names.install()
