"""Users' pictures, checked once on the way in and held as base64."""

import base64
import warnings
from io import BytesIO
from pathlib import Path

from seemp_studio.errors import InputError
from seemp_studio.files import read_file

LIMIT_MB = 40
LIMIT_MEGAPIXELS = 80
# 350 dots an inch across the height of an A4 page.
_STORED_PIXELS = 3600


def read_picture(path: Path) -> str:
    return base64.b64encode(normalised(read_file(path, LIMIT_MB), path.name)).decode()


def picture_bytes(stored: str, name: str) -> bytes:
    """A stored picture, checked again because the project may have been damaged."""
    try:
        return normalised(base64.b64decode(stored), name)
    except ValueError as error:
        raise InputError(f"{name} is damaged. Choose the picture again.") from error


def normalised(content: bytes, name: str) -> bytes:
    """An upright PNG or JPEG of printable size that Word and PDF both take."""
    from PIL import Image, ImageOps

    too_large = InputError(f"{name} has more than {LIMIT_MEGAPIXELS} million pixels. Save a smaller copy.")
    try:
        with warnings.catch_warnings(action="ignore"):
            source = Image.open(BytesIO(content), formats=("PNG", "JPEG", "BMP", "GIF", "TIFF", "WEBP"))
        if source.width * source.height > LIMIT_MEGAPIXELS * 1e6:
            raise too_large
        upright = ImageOps.exif_transpose(source)
        upright.thumbnail((_STORED_PIXELS, _STORED_PIXELS))
        picture = Image.new("RGBA", upright.size, "white")
        picture.alpha_composite(upright.convert("RGBA"))
    except Image.DecompressionBombError as error:
        raise too_large from error
    except (OSError, ValueError, SyntaxError) as error:
        raise InputError(f"{name} is not a picture that can be read. Use a PNG or JPEG file.") from error
    output = BytesIO()
    picture.convert("RGB").save(output, "JPEG" if source.format in ("JPEG", "MPO") else "PNG", quality=90)
    return output.getvalue()
