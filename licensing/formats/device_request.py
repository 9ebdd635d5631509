"""What a device says about itself when it asks for a license, in any format."""

from typing import Any

from pydantic import BaseModel, ConfigDict

from licensing.formats import fingerprints


class DeviceRequest(BaseModel):
    """A device asking for a license, through whichever entrance. Nothing in it is proof."""

    model_config = ConfigDict(frozen=True)

    product: str
    hash: str  # goes into the file exactly as it came
    app_id: str | None = None
    key_id: str | None = None  # the key that decrypted the request, which its app holds
    pinned: str | None = None  # the desk key that a kit holds
    hardware_hash: str | None = None
    components: dict[str, str] = {}
    dongle: str | None = None
    details: dict[str, str] = {}
    digest: str | None = None  # of the file that the request came in

    def stored(self) -> dict[str, Any]:
        return self.model_dump(exclude_defaults=True, exclude={"digest"})

    @property
    def marks(self) -> set[tuple[str, str]]:
        shown = {**self.components, fingerprints.WHOLE: self.hardware_hash}
        return {(kind, value) for kind in shown if (value := fingerprints.usable(shown[kind]))}
