"""Files in transit: what users attach, what the bot uploads, and getFile."""

import re
import secrets
from dataclasses import dataclass, field
from pathlib import Path

from bot.loopback.faults import FILE_UNAVAILABLE
from bot.loopback.wire import MAX_UPLOAD, ApiError, Json, Upload, bad_request, without_none

MEDIA = ("animation", "audio", "sticker", "video", "video_note", "voice")
MAX_DOWNLOAD = 20 * 1024 * 1024
_FORBIDDEN = re.compile(r"""[<>:"/\\|?*&'`\x00-\x1f]""")


@dataclass(frozen=True, slots=True)
class File:
    id: str
    name: str | None
    content: bytes = field(repr=False)

    def describe(self, *, declare_size: bool = True) -> Json:
        size = len(self.content) if declare_size else None
        return without_none(file_id=self.id, file_unique_id=self.id[-12:], file_size=size)

    def as_document(self, *, declare_size: bool = True) -> Json:
        return self.describe(declare_size=declare_size) | without_none(file_name=self.name)

    def as_image(self) -> Json:
        return self.describe() | {"width": 512, "height": 512}

    def as_media(self) -> Json:
        """With every field that one of the `MEDIA` must have."""
        sticker = {"type": "regular", "is_animated": False, "is_video": False}
        return self.as_image() | self.as_document() | sticker | {"duration": 3, "length": 240}


def clean_name(name: str) -> str:
    """An uploaded file's name as the recipient gets it."""
    stem, dot, extension = name.rpartition(".")
    if not dot:
        stem, extension = name, ""
    stem = _FORBIDDEN.sub(" ", stem)[:64].strip(" .") or "file"
    extension = _FORBIDDEN.sub(" ", extension)[:16].strip()
    return f"{stem}.{extension}" if extension else stem


class Files:
    def __init__(self) -> None:
        self.folder: Path | None = None  # of a self-hosted server
        self._by_id: dict[str, File] = {}
        self._by_path: dict[str, File] = {}

    def add(self, content: bytes, name: str | None = None) -> File:
        file = File(f"BQAC{secrets.token_hex(16)}", name, content)
        self._by_id[file.id] = file
        return file

    def receive(self, params: Json, kind: str) -> File:
        """The "document" or "photo" of a call: an upload, an attach:// name or a file id."""
        source = params.get(kind)
        if isinstance(source, str):
            if source in self._by_id:
                return self._by_id[source]
            if not source.startswith("attach://"):
                raise bad_request("wrong file identifier/HTTP URL specified")
            source = params.get(source.removeprefix("attach://"))
        if not isinstance(source, Upload):
            raise bad_request(f"there is no {kind} in the request")
        if not source.content:
            raise bad_request("file must be non-empty")
        if len(source.content) > MAX_UPLOAD:
            raise ApiError(413, "Request Entity Too Large")
        return self.add(source.content, clean_name(source.name))

    def get_file(self, params: Json) -> Json:
        file_id = params.get("file_id", "")
        file = self._by_id.get(file_id)
        if file is None:
            well_formed = file_id.startswith("BQAC")
            raise ApiError(400, FILE_UNAVAILABLE) if well_formed else bad_request("invalid file_id")
        if len(file.content) > MAX_DOWNLOAD:
            raise bad_request("file is too big")
        path = f"documents/file_{file.id[-12:]}"
        self._by_path[path] = file
        if self.folder:
            (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / path).write_bytes(file.content)
            path = str(self.folder / path)
        return file.describe() | {"file_path": path}

    def download(self, params: Json) -> bytes:
        file = self._by_path.get(params["file_path"])
        if file is None:
            raise ApiError(404, "Not Found")
        return file.content
