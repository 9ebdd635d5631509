"""The vendor's own people: who is an admin, and the tokens of their programs."""
