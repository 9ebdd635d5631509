"""A license by itself: whether it is good, its terms and end, keys, renewals and reminders."""
