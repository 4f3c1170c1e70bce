"""The addresses that students are given, as text and as QR codes."""

import segno
from django.conf import settings
from django.http import HttpRequest


def public_url(request: HttpRequest, path: str) -> str:
    """The address as a student's phone reaches it, which `localhost` is not."""
    return settings.SITE_URL + path if settings.SITE_URL else request.build_absolute_uri(path)


def qr_code(url: str) -> str:
    """A `data:` address of an SVG picture, dark on white in either colour scheme."""
    return segno.make_qr(url, error="m").svg_data_uri(light="white", omitsize=True)
