"""A package, so that it is found ahead of the `tests` that Paddle's package installs."""
