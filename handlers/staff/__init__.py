"""The staff's own affairs in chat: who has which role, and which alerts they have seen."""
