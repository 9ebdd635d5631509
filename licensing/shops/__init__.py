"""Sales by card: what Stripe and Paddle report, and the purchases that follow from it."""
