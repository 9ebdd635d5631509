"""When two sets of hardware hashes are the same machine."""

from collections.abc import Iterable, Mapping

COMPONENTS = ("cpu", "board", "bios", "disk", "mac")
WHOLE = "hardware"  # the kind of mark that hashes the whole machine

_HASH_OF_NOTHING = "e3b0c44298fc1c149afbf4c8996fb924"  # from machines that hide their serials


def usable(digest: str | None) -> str | None:
    if not digest or digest.lower().startswith(_HASH_OF_NOTHING):
        return None
    return digest.lower()


def within_tolerance(
    first: Iterable[tuple[str, str]], later: Mapping[str, str], tolerance: int
) -> bool:
    """Whether `later` is the machine that showed the (component, hash) pairs `first`.

    A component that has gone counts as changed. Whole models share a CPU id, so it is not
    one of the two that must match.
    """
    first = {(kind, value) for kind, value in first if kind in COMPONENTS}
    matching = {kind for kind, value in first if later.get(kind) == value}
    changed = {kind for kind, _ in first} - matching
    return len(changed) <= tolerance and len(matching - {"cpu"}) >= 2


def lone_serial(components: Mapping[str, str]) -> dict[str, str]:
    """The machine's one component besides its CPU, if it has just one and that is not a MAC.

    Such a machine shows too little to be matched by its parts. It is known by its system's id,
    which all servers made from one image share.
    """
    own = {kind: value for kind, value in components.items() if kind != "cpu"}
    return own if len(own) == 1 and "mac" not in own else {}


def contradict(first: Mapping[str, str], later: Mapping[str, str], tolerance: int) -> bool:
    """Whether these are two machines' components, even if both give the same hash."""
    differing = sum(later.get(kind, first[kind]) != first[kind] for kind in first.keys() - {"cpu"})
    own, theirs = ({each for each in some.items() if each[0] != "cpu"} for some in (first, later))
    if len(own) >= 2 and len(theirs) >= 2 and not own & theirs:
        return True
    return differing > (0 if lone_serial(first) else max(tolerance, 1))
