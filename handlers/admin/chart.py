"""The picture for /stats: new licenses above, and revenue below."""

import io
from collections.abc import Sequence
from contextlib import suppress

from babel.dates import format_skeleton
from PIL import Image, ImageDraw, ImageFont

from handlers.replies import texts_in
from licensing.admin.stats import Bar, round_scale
from licensing.messages.languages import DEFAULT, Texts

Font = ImageFont.FreeTypeFont | ImageFont.ImageFont
Box = tuple[float, float, float, float]

# A phone shows this at about a third of its size, hence the large type.
_WIDTH, _HEIGHT, _TYPE = 1080, 720, 32
_COLOURS = {"paid": "#2fa84f", "trials": "#4a90e2", "stars": "#d9981a"}
_INK, _GRID = "#3c4350", "#dde1e7"
# Pillow's own font has only Latin letters. Where the host has none of these, it is in English.
_FONTS = {
    "ru": ("DejaVuSans.ttf", "NotoSans-Regular.ttf", "LiberationSans-Regular.ttf", "arial.ttf"),
    "th": ("Loma.ttf", "Loma.otf", "Garuda.ttf", "tahoma.ttf"),
    "zh-Hant": ("NotoSansCJK-Regular.ttc", "wqy-zenhei.ttc", "msjh.ttc"),
}


def draw_chart(bars: Sequence[Bar], texts: Texts | None = None) -> bytes:
    picture = Image.new("RGB", (_WIDTH, _HEIGHT), "white")
    pen, (font, texts) = ImageDraw.Draw(picture), _font_for(texts or texts_in(DEFAULT))
    monthly = (bars[1].start - bars[0].start).days > 1
    widest = round_scale(max(max(bar.trials + bar.paid, bar.stars) for bar in bars))[-1]
    left, right = 45 + pen.textlength(f"{widest:,}", font), _WIDTH - 60
    for title, series, top, bottom in (
        ("chart-licenses", ("paid", "trials"), 90, 330),
        ("chart-revenue", ("stars",), 450, 640),
    ):
        pen.text((30, top - 50), texts.plain(title, monthly=monthly), _INK, font, "lm")
        _legend(pen, font, texts, series, top - 50)
        _bars(pen, font, bars, series, (left, top, right, bottom))
    every, slot = 2 if len(bars) <= 7 else 3 if monthly else 7, (right - left) / len(bars)
    for number in range(len(bars) - 1, -1, -every):  # from today, which is always named
        form, locale = "yMMM" if monthly else "MMMd", texts.language.replace("-", "_")
        label = format_skeleton(form, bars[number].start, locale=locale).replace("\u202f", " ")
        middle = min(left + slot * (number + 0.5), _WIDTH - 10 - pen.textlength(label, font) / 2)
        pen.text((middle, 680), label, _INK, font, "mm")
    output = io.BytesIO()
    picture.save(output, "PNG")
    return output.getvalue()


def _font_for(texts: Texts) -> tuple[Font, Texts]:
    for name in _FONTS.get(texts.language, ()):
        with suppress(OSError):
            return ImageFont.truetype(name, _TYPE - 2), texts
    return ImageFont.load_default(_TYPE), texts_in(DEFAULT)


def _legend(
    pen: ImageDraw.ImageDraw, font: Font, texts: Texts, series: Sequence[str], y: float
) -> None:
    x: float = _WIDTH - 30
    for name in series:
        pen.text((x, y), label := texts.plain("chart-series", name=name), _INK, font, "rm")
        x -= pen.textlength(label, font) + 36
        pen.rectangle((x, y - 12, x + 24, y + 12), _COLOURS[name])
        x -= 30


def _bars(
    pen: ImageDraw.ImageDraw, font: Font, bars: Sequence[Bar], series: Sequence[str], box: Box
) -> None:
    left, top, right, bottom = box
    ticks = round_scale(max(sum(getattr(bar, name) for name in series) for bar in bars))

    def height(count: int) -> float:
        return bottom - (bottom - top) * count / ticks[-1]

    for tick in ticks:
        pen.line((left, height(tick), right, height(tick)), _GRID, 2)
        pen.text((left - 16, height(tick)), f"{tick:,}", _INK, font, "rm")
    slot = (right - left) / len(bars)
    for number, bar in enumerate(bars):
        x, low = left + slot * (number + 0.12), 0
        for name in series:
            if count := getattr(bar, name):
                pen.rectangle(
                    (x, height(low + count), x + slot * 0.76, height(low)), _COLOURS[name]
                )
                low += count
