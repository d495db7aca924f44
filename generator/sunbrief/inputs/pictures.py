"""Photos and logos, checked and made fit to embed."""

import io
import warnings
from dataclasses import dataclass

from sunbrief.errors import InputError, Problem
from sunbrief.inputs.files import MB

MOST_PICTURE_BYTES = 40 * MB
_LONGEST_SIDE = 1600


@dataclass(frozen=True)
class Picture:
    data: bytes
    suffix: str


def read_picture(data: bytes, file: str) -> Picture:
    """The picture upright and no larger than print needs, without the camera's metadata, such as its position."""
    from PIL import Image, ImageOps

    try:
        with warnings.catch_warnings(action="error", category=Image.DecompressionBombWarning):
            opened = Image.open(io.BytesIO(data), formats=("JPEG", "PNG"))
        is_png = opened.format == "PNG"
        picture = ImageOps.exif_transpose(opened).convert("RGBA" if is_png else "RGB")
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise InputError(Problem(file, "the picture has more than 89 megapixels; save a smaller one")) from None
    except (OSError, ValueError, SyntaxError):
        raise InputError(Problem(file, "this is not a whole JPEG or PNG picture")) from None
    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    picture.info.clear()
    saved = io.BytesIO()
    picture.save(saved, "PNG" if is_png else "JPEG", quality=85)
    return Picture(saved.getvalue(), ".png" if is_png else ".jpg")
