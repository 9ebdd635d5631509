"""Combining a license's terms: those of its purchases, and what admins changed on top."""

from collections.abc import Iterable, Mapping
from typing import Any, TypedDict

from licensing.catalog import Terms

StoredTerms = dict[str, Any]  # `Terms` without its defaults

_NAMED = ("features", "limits")
_MOST = 1_000_000  # seats or domains
_MORE_IS_BETTER = ("seats", "domains", "grace_days")


class Edit(TypedDict):
    value: Any  # none takes a feature or a limit away, and makes the allowance unlimited
    raised: bool  # it gave more than the plan, so a plan that has since grown past it wins


Edits = dict[str, Edit]  # by a name such as "seats" or "features.export"


def flat(terms: StoredTerms) -> dict[str, Any]:
    """Every term under the name that an edit calls it by."""
    values = Terms.model_validate(terms).model_dump(warnings=False)
    named = {f"{kind}.{name}": v for kind in _NAMED for name, v in values.pop(kind).items()}
    return values | named


def best_of(latest: StoredTerms, others: Iterable[StoredTerms]) -> StoredTerms:
    values = flat(latest)
    for other in (flat(each) for each in others if each != latest):
        for name, value in other.items():
            if _twin(name) not in values and is_more(name, value, values.get(name)):
                values[name] = value
    return _stored(values)


def applied(terms: StoredTerms, edits: Edits) -> StoredTerms:
    values = flat(terms)
    for name, edit in edits.items():
        if not (edit["raised"] and is_more(name, values.get(name), edit["value"])):
            values[name] = edit["value"]
            values.pop(_twin(name), None)
    return _stored(values)


def enlarged(terms: StoredTerms, added: Mapping[str, int]) -> StoredTerms:
    """The terms with seats and domains that were bought on top of them."""
    if not added:
        return terms
    values = flat(terms)
    return _stored(values | {name: min(values[name] + n, _MOST) for name, n in added.items()})


def edit_of(name: str, value: Any, plan_value: Any) -> Edit | None:
    """The edit that sets a term to `value`.

    None if the plan has that value already, so that the term follows the plan again.
    """
    if is_same(value, plan_value):
        return None
    return Edit(value=value, raised=is_more(name, value, plan_value))


def updated(edits: Edits, changes: Mapping[str, Edit | None]) -> Edits:
    kept = {name: edit for name, edit in edits.items() if _twin(name) not in changes}
    return {name: edit for name, edit in {**kept, **changes}.items() if edit}


def raised(edits: Edits) -> Edits:
    """The edits that gave more than the plan.

    Only these follow a license to another plan, since that plan's terms were promised in full.
    """
    return {name: edit for name, edit in edits.items() if edit["raised"]}


def is_same(value: Any, other: Any) -> bool:
    return type(value) is type(other) and value == other  # in Python, True == 1


def is_more(name: str, value: Any, than: Any) -> bool:
    if name == "max_usage":
        return value is None and than is not None
    if name.startswith("features."):
        return bool(value) and not than
    if name.startswith("limits."):  # apps often take a negative limit for none at all
        return value is not None and (than is None or 0 <= than < value or value < 0 <= than)
    return name in _MORE_IS_BETTER and value > than


def _twin(name: str) -> str:
    """The limit with a feature's name, or the feature with a limit's.

    Only one of them may exist.
    """
    kind, _, rest = name.partition(".")
    return f"{_NAMED[kind == _NAMED[0]]}.{rest}" if rest else ""


def _stored(values: Mapping[str, Any]) -> StoredTerms:
    nested: dict[str, Any] = {kind: {} for kind in _NAMED}
    for name, value in values.items():
        kind, _, rest = name.partition(".")
        if value is not None:
            (nested[kind] if rest else nested)[rest or name] = value
    return Terms.model_validate(nested).model_dump(exclude_defaults=True, warnings=False)
