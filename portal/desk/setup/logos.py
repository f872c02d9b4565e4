"""Making an uploaded logo safe to store and print."""

from io import BytesIO
from uuid import uuid4

from django.core.files import File
from django.core.files.base import ContentFile
from PIL import Image, ImageOps

from common.errors import Refusal

LARGEST_FILE = 2**20
MOST_PIXELS = 16_000_000
PRINTED_SIZE = (900, 300)
_ENDINGS = {"PNG": b"IEND", "JPEG": b"\xff\xd9"}


def printable_logo(upload: File) -> ContentFile:
    """The image drawn afresh as a small PNG, which leaves behind whatever else the file held."""
    if upload.size > LARGEST_FILE:
        raise Refusal("The logo is larger than 1 MB.")
    content = upload.read()
    try:
        with Image.open(BytesIO(content), formats=list(_ENDINGS)) as image:
            # WeasyPrint tells Pillow to accept files that are cut short, so Pillow will not say.
            if _ENDINGS.get(image.format or "", b"") not in content:
                raise ValueError
            if image.width * image.height > MOST_PIXELS:
                raise Refusal("The logo has more than 16 million pixels.")
            drawn = ImageOps.exif_transpose(image).convert("RGBA")
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise Refusal("The logo must be a whole PNG or JPEG image.") from None
    drawn.thumbnail(PRINTED_SIZE)
    drawn.info.clear()
    png = BytesIO()
    drawn.save(png, "PNG", optimize=True)
    # A new name each time, since issued bills still point to the logo that they were given.
    return ContentFile(png.getvalue(), name=f"{uuid4().hex}.png")
