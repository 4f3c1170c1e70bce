"""The tags that every page's layout uses."""

from datetime import datetime, timedelta
from typing import Any

from django import template
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.timesince import timesince
from django.utils.translation import gettext as _

from rhythmapp.accounts import extensions

register = template.Library()


@register.simple_tag
def icon(name: str) -> SafeString:
    return format_html('<svg class="icon" aria-hidden="true"><use href="#i-{}"/></svg>', name)


@register.filter
def ago(moment: datetime) -> str:
    """Needs no time zone, which we do not know for a guest."""
    if timezone.now() - moment < timedelta(minutes=1):
        return _("Just now")
    return _("%(age)s ago") % {"age": timesince(moment, depth=1)}


@register.simple_tag
def nav_links(request: HttpRequest | None) -> list[dict[str, Any]]:
    """The links for this visitor; the longest one that begins the address is the current one."""
    if not isinstance(request, HttpRequest) or not hasattr(request, "user"):
        return []  # the page for a server error is rendered without a request
    links = [link for provide in extensions.nav_links for link in provide(request)]
    here = [
        link.url
        for link in links
        if request.path == link.url or (link.url != "/" and request.path.startswith(link.url))
    ]
    current = max(here, key=len, default=None)
    return [{"link": link, "current": link.url == current} for link in links]


@register.simple_tag(takes_context=True)
def sections(context: template.RequestContext, found: list[extensions.Section | None]) -> str:
    rendered = (
        (render_to_string(section.template, section.context, context.request),)
        for section in found
        if section
    )
    return format_html_join("", "{}", rendered)
