"""From a device's request to its license file: trials, abuse rules, seats, moves, validation."""
