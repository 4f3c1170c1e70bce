"""What every response has in common."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from rhythmapp.refusals import as_refusal

Handler = Callable[[HttpRequest], HttpResponse]

_CONTENT_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "media-src 'self' blob:; connect-src 'self'; font-src 'self'; manifest-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


def content_policy(get_response: Handler) -> Handler:
    def add_headers(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response["Content-Security-Policy"] = _CONTENT_POLICY
        response["Permissions-Policy"] = "microphone=(self), camera=(), geolocation=()"
        return response

    return add_headers


class RefusalPages(MiddlewareMixin):
    """Shows a refusal raised under a page as a page; the API has `refusals.api_error`."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        refusal = as_refusal(error)
        if refusal is None:
            return None
        page = render(request, "refused.html", {"message": refusal.message}, status=refusal.status)
        if refusal.retry_after:
            page["Retry-After"] = refusal.retry_after
        return page
