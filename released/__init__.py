"""What only programs written against an earlier release need. Nothing of ours uses it."""
