"""`python -m bot` is the `license-desk` command."""

from bot.cli import main

main()
