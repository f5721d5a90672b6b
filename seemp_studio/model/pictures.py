"""Users' pictures, checked once on the way in and held as base64."""

import base64
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from seemp_studio.errors import InputError
from seemp_studio.files import read_file
from seemp_studio.model.stored import PICTURE_NAME

if TYPE_CHECKING:
    from PIL.Image import Image

LIMIT_MB = 40
LIMIT_MEGAPIXELS = 80
# 350 dots an inch across the height of an A4 page.
_STORED_PIXELS = 3600


def read_picture(path: Path) -> str:
    return base64.b64encode(normalised(read_file(path, LIMIT_MB), path.name)).decode()


def picture_bytes(stored: str, name: str) -> bytes:
    """A stored picture, checked again because the project may have been damaged."""
    if stored.startswith(PICTURE_NAME):
        raise InputError(
            f"{name} is missing from the project. Choose the picture again. "
            "A revision whose pictures were removed cannot be printed anew."
        )
    try:
        return normalised(base64.b64decode(stored), name)
    except ValueError as error:
        raise InputError(f"{name} is damaged. Choose the picture again.") from error


def _too_large(name: str) -> InputError:
    return InputError(f"{name} has more than {LIMIT_MEGAPIXELS} million pixels. Save a smaller copy.")


@contextmanager
def opened_picture(content: bytes, name: str) -> Iterator["Image"]:
    """Pillow decodes late, so whatever goes wrong with the picture inside the block is put in the user's words."""
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"):
            yield Image.open(BytesIO(content), formats=("PNG", "JPEG", "BMP", "GIF", "TIFF", "WEBP"))
    except Image.DecompressionBombError as error:
        raise _too_large(name) from error
    except MemoryError as error:
        raise InputError(f"{name} needs more memory than is free. Save a smaller copy.") from error
    except (OSError, ValueError, SyntaxError, EOFError, TypeError, KeyError, IndexError, struct.error) as error:
        raise InputError(f"{name} is not a picture that can be read. Use a PNG or JPEG file.") from error


def _in_eight_bits(picture: "Image") -> "Image":
    """Pillow would cut off all above 255. Scanners fill 10, 12, 14 or 16 bits, and fractions run to 1."""
    import numpy as np
    from PIL import Image

    read = np.asarray(picture)
    # Pillow takes 32 bits for signed, which makes the lighter half negative.
    levels = (read.view(np.uint32) if read.dtype == np.int32 else read).astype(np.float32)
    # Each copy of a large scan takes hundreds of megabytes, so the rest is done in place.
    del read
    levels[~np.isfinite(levels)] = 0
    lightest = float(levels.max())
    white = next((2**bits - 1 for bits in (1, 8, 10, 12, 14, 16) if lightest < 2**bits - 0.5), lightest)
    if (clear := picture.info.get("transparency")) is not None:
        levels[levels == clear] = white
    levels *= 255 / white
    levels += 0.5
    return Image.fromarray(np.clip(levels, 0, 255, out=levels).astype(np.uint8))


def on_white(source: "Image", name: str) -> "Image":
    """The picture upright, in grey or RGB, as it would look on paper."""
    from PIL import Image, ImageOps

    if source.width * source.height > LIMIT_MEGAPIXELS * 1e6:
        raise _too_large(name)
    picture = ImageOps.exif_transpose(source)
    if picture.mode.startswith(("I", "F")):
        picture = _in_eight_bits(picture)
        # Pillow leaves a deep TIFF's “white is zero” to its caller.
        return ImageOps.invert(picture) if getattr(source, "tag_v2", {}).get(262) == 0 else picture
    if picture.has_transparency_data:
        return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA")).convert("RGB")
    if picture.mode == "LAB":
        return picture.getchannel("L")
    return picture.convert("L" if picture.mode in ("1", "L") else "RGB")


def normalised(content: bytes, name: str) -> bytes:
    """An upright PNG or JPEG of printable size that Word and PDF both take."""
    with opened_picture(content, name) as source:
        picture = on_white(source, name)
        picture.thumbnail((_STORED_PIXELS, _STORED_PIXELS))
    output = BytesIO()
    picture.info.clear()
    picture.convert("RGB").save(output, "JPEG" if source.format in ("JPEG", "MPO") else "PNG", quality=90)
    return output.getvalue()
