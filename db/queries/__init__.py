"""The queries, in one module for each table or subject."""
