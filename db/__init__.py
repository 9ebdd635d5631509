"""Tables, queries and migrations. No SQL is written anywhere else."""
