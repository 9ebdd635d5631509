"""What a license grants, as the desk signed it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from license_desk_client import times
from license_desk_client.binding import Binding


@dataclass(frozen=True)
class License:
    id: str
    customer: str | None
    plan: str
    tier: str
    trial: bool
    ends_at: datetime | None  # None for a lifetime
    features: Mapping[str, object]
    limits: Mapping[str, int]
    binding: Binding
    online: bool  # whether the plan requires online checks
    issued_at: datetime
    file_ends_at: datetime | None = None  # before `ends_at` on a plan with `file_days`
    paid_until: datetime | None = None  # before `ends_at`, on a license with grace
    lease_minutes: int | None = None  # on a floating license, whose file ends with the lease
    updates_until: datetime | None = None  # it unlocks no later release; None for no such limit

    @property
    def features_on(self) -> frozenset[str]:
        return frozenset(name for name, value in self.features.items() if value)

    @property
    def lease_length(self) -> timedelta | None:
        return timedelta(minutes=self.lease_minutes) if self.lease_minutes else None

    def covers(self, released_at: datetime | None) -> bool:
        """Whether its updates reach a release of that date."""
        return not (released_at and self.updates_until and released_at > self.updates_until)

    @classmethod
    def from_file(cls, claims: Mapping[str, Any]) -> License:
        return cls(
            id=claims["sub"],
            customer=claims["name"],
            plan=claims["plan"],
            tier=claims["tier"],
            trial=claims["trial"],
            ends_at=times.optional(claims["ends_at"]),
            features=claims["features"],
            limits=claims["limits"],
            binding=Binding.from_claim(claims["binding"]),
            online=claims["online"],
            issued_at=times.from_seconds(claims["iat"]),
            file_ends_at=times.from_seconds(claims["exp"]) if "exp" in claims else None,
            paid_until=times.optional(claims.get("paid_until")),
            lease_minutes=claims.get("lease_minutes"),
            updates_until=times.optional(claims.get("updates_until")),
        )

    @classmethod
    def from_login(
        cls, claims: Mapping[str, Any], subscription: Mapping[str, Any], binding: Binding
    ) -> License:
        return cls(
            id=subscription["license_id"],
            customer=claims["email"],
            plan=subscription["plan"],
            tier=subscription["tier"],
            trial=subscription["license_type"] == "demo",
            ends_at=times.optional(claims["expires_at"]),
            features=dict.fromkeys(subscription["features"], True),
            limits=subscription["limits"],
            binding=binding,
            online=True,
            issued_at=times.from_seconds(claims["iat"]),
            paid_until=times.optional(subscription.get("paid_until")),
            lease_minutes=subscription.get("lease_minutes"),
            updates_until=times.optional(subscription.get("updates_until")),
        )

    def agrees_with(self, terms: Mapping[str, Any]) -> bool:
        """Whether the terms in one of the desk's replies are still these."""
        end = times.optional(terms.get("paid_until") or terms["expires_at"])
        return (
            terms["license_type"] == ("demo" if self.trial else self.plan)
            and terms["tier"] == self.tier
            and (end and end + times.DAY * terms.get("grace_days", 0)) == self.ends_at
            and set(terms["features"]) == self.features_on
            and terms["limits"] == self.limits
            and terms.get("lease_minutes") == self.lease_minutes
            and times.optional(terms.get("updates_until")) == self.updates_until
        )
