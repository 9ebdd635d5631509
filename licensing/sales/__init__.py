"""Money: offers, charges, changes of plan and refunds."""
