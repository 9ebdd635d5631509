"""Finding what waits for an admin."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy import func, select
from sqlmodel import col

from db.database import Session
from db.tables import Alert, Approval, ApprovalKind, Remark

_WAITING = col(Approval.decided_at).is_(None)


async def by_id(session: Session, approval_id: int) -> Approval | None:
    return await session.get(Approval, approval_id)


async def waiting_like(session: Session, approval: Approval) -> Approval | None:
    """An undecided approval of the same kind, customer, device and license, if there is one."""
    query = select(Approval).filter_by(
        matter=approval.matter,
        customer_id=approval.customer_id,
        device_id=approval.device_id,
        license_id=approval.license_id,
    )
    return (await session.scalars(query.where(_WAITING))).first()


async def waiting(session: Session, *, offset: int = 0, limit: int) -> Sequence[Approval]:
    query = select(Approval).where(_WAITING).order_by(col(Approval.id))
    return (await session.scalars(query.offset(offset).limit(limit))).all()


async def count_waiting(session: Session) -> int:
    return await session.scalar(select(func.count()).select_from(Approval).where(_WAITING)) or 0


async def waiting_about(session: Session, matter: str, device_id: int) -> Sequence[Approval]:
    query = select(Approval).filter_by(matter=matter, device_id=device_id).where(_WAITING)
    return (await session.scalars(query)).all()


async def waiting_on(session: Session, license_id: str) -> Sequence[Approval]:
    query = select(Approval).filter_by(license_id=license_id).where(_WAITING)
    return (await session.scalars(query)).all()


async def of_customer(session: Session, customer_id: int, limit: int) -> Sequence[Approval]:
    """The customer's approvals, decided ones too, latest first."""
    query = select(Approval).filter_by(customer_id=customer_id).order_by(col(Approval.id).desc())
    return (await session.scalars(query.limit(limit))).all()


async def waiting_of(session: Session, customer_id: int, matter: str) -> Sequence[Approval]:
    query = select(Approval).filter_by(customer_id=customer_id, matter=matter).where(_WAITING)
    return (await session.scalars(query)).all()


async def moves_on(session: Session, license_id: str, since: datetime) -> Sequence[Approval]:
    """A license's seat moves that wait, or were decided after `since`. Latest first."""
    query = select(Approval).filter_by(license_id=license_id, matter=ApprovalKind.MOVE)
    query = query.where(_WAITING | (col(Approval.decided_at) > since))
    return (await session.scalars(query.order_by(col(Approval.id).desc()))).all()


async def remarks(session: Session, approval_id: int) -> Sequence[Remark]:
    """A case's conversation, oldest first."""
    query = select(Remark).filter_by(approval_id=approval_id).order_by(col(Remark.id))
    return (await session.scalars(query)).all()


async def unseen_alerts(
    session: Session, permissions: Collection[str], *, offset: int = 0, limit: int | None = None
) -> Sequence[Alert]:
    """Latest first."""
    query = select(Alert).where(col(Alert.seen_at).is_(None), col(Alert.needs).in_(permissions))
    query = query.order_by(col(Alert.id).desc()).offset(offset).limit(limit)
    return (await session.scalars(query)).all()


async def count_unseen(session: Session, permissions: Collection[str]) -> int:
    query = select(func.count()).select_from(Alert).where(col(Alert.seen_at).is_(None))
    return await session.scalar(query.where(col(Alert.needs).in_(permissions))) or 0
