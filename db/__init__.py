"""Tables, queries and migrations. No SQL is written anywhere else."""

from released import old_names

old_names.install()
