"""File formats. All pure: bytes and keys go in, values come out."""
