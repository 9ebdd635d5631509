"""The picture for /stats. It holds only digits, so its caption can be in any language."""

import io
from collections.abc import Sequence

from PIL import Image, ImageDraw, ImageFont

from licensing.admin.stats import Bar, round_scale

# A phone shows this at about a third of its size, hence the large type.
_WIDTH, _HEIGHT, _TYPE = 1080, 720, 38
_TRIAL, _PAID = "#4a90e2", "#2fa84f"  # the colours of the caption's 🟦 and 🟩
_INK, _GRID = "#3c4350", "#dde1e7"


def draw_chart(bars: Sequence[Bar]) -> bytes:
    picture = Image.new("RGB", (_WIDTH, _HEIGHT), "white")
    pen, font = ImageDraw.Draw(picture), ImageFont.load_default(_TYPE)
    ticks = round_scale(max(bar.trials + bar.paid for bar in bars))
    left, right = 50 + pen.textlength(f"{ticks[-1]:,}", font), _WIDTH - 50
    top, bottom = 50, _HEIGHT - 90

    def height(count: int) -> float:
        return bottom - (bottom - top) * count / ticks[-1]

    for tick in ticks:
        pen.line((left, height(tick), right, height(tick)), _GRID, 2)
        pen.text((left - 16, height(tick)), f"{tick:,}", _INK, font, "rm")
    slot = (right - left) / len(bars)
    monthly = (bars[1].start - bars[0].start).days > 1
    every = 1 if len(bars) <= 7 else 3 if monthly else 7
    for number, bar in enumerate(bars):
        middle = left + slot * (number + 0.5)
        for low, high, colour in ((0, bar.paid, _PAID), (bar.paid, bar.paid + bar.trials, _TRIAL)):
            if high > low:
                box = (middle - slot * 0.38, height(high), middle + slot * 0.38, height(low))
                pen.rectangle(box, colour)
        if (len(bars) - 1 - number) % every == 0:  # counted from today, which is always named
            label = f"{bar.start:%Y-%m}" if monthly else f"{bar.start:%m-%d}"
            pen.text((middle, bottom + 24), label, _INK, font, "mt")
    output = io.BytesIO()
    picture.save(output, "PNG")
    return output.getvalue()
