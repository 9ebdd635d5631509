"""What the tests share: a clock, an app, a desk in chat and a desk as a process."""
