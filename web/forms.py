"""What pages take from forms and addresses, bounded and fit to store."""

from typing import Annotated

from fastapi import Form, Path, Query, Request
from pydantic import AfterValidator
from starlette.datastructures import UploadFile


def tidy(typed: str) -> str:
    return typed.replace("\0", "").encode(errors="replace").decode().strip()


def _one_line_end(typed: str) -> str:
    return tidy(typed).replace("\r\n", "\n")


Typed = Annotated[str, AfterValidator(tidy), Form(max_length=3000)]
LONGEST_MESSAGE = 5000  # characters; in any script, a form with so many stays under 64 KiB
Message = Annotated[str, AfterValidator(_one_line_end), Form(max_length=2 * LONGEST_MESSAGE)]
Asked = Annotated[str, AfterValidator(tidy), Query(max_length=256)]
Page = Annotated[int, Query(ge=1, le=100_000)]
Number = Annotated[int, Path(ge=1, lt=2**63)]


async def file_in(request: Request) -> bytes | None:
    """The form's `file`, which the gate has already bounded. None if none was chosen."""
    file = (await request.form()).get("file")
    return await file.read() if isinstance(file, UploadFile) and file.filename else None
