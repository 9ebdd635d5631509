"""Licenses for web sites and APIs: domains, API keys and metered usage."""
