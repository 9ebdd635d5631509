"""The pages of the staff's own affairs: who has which role, and what they have yet to see."""
