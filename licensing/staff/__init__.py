"""The vendor's own people: their roles, their programs' tokens, and their alerts."""
