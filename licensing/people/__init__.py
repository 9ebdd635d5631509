"""Customers: their Telegram and e-mail accounts, passwords and logins."""
