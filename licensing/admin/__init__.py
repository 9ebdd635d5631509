"""What admins do and see: changing licenses, blocks, decisions, search and statistics."""
