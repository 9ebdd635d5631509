"""What an event of the history says beside its action."""

from db.tables import Event


def particulars(event: Event) -> str:
    """What it was about, and the reason that was given."""
    details = event.details
    change = f"{details['old']} → {details['new']}" if {"old", "new"} <= details.keys() else None
    about = change or details.get("domain") or details.get("seat")
    return " · ".join(map(str, filter(None, (about, event.reason, details.get("user_agent")))))
