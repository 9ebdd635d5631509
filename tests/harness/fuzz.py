"""Inputs for property tests."""

import io
import zipfile

from hypothesis import strategies as st


@st.composite
def damaged(draw, sample):
    """The sample with a few stretches replaced, which gets deeper than random bytes do."""
    content = sample
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(content)))
        length = draw(st.sampled_from([0, 1, 1, 2, 4, 50, len(content)]))
        patch = draw(st.binary(max_size=4) | st.sampled_from([b"A", b".", b"=", b"\xff" * 4]))
        content = content[:start] + patch + content[start + length :]
    return content


def zipped(files, method=zipfile.ZIP_DEFLATED):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", method) as opened:
        for name, content in files.items():
            opened.writestr(zipfile.ZipInfo(name), content, method)
    return archive.getvalue()
