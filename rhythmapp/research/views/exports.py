"""A researcher's exports."""

import uuid

from django.contrib.auth.decorators import login_required
from django.core.files.storage import default_storage
from django.core.paginator import Paginator
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from rhythmapp.research.access import researcher
from rhythmapp.research.export import log
from rhythmapp.research.filters import Filters
from rhythmapp.research.models import Export


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def exports(request: HttpRequest) -> HttpResponse:
    user = researcher(request)
    if request.method == "POST":
        chosen = Filters(request.POST).chosen()
        log.request_export(user=user, filters=chosen, channel=Export.Channel.PAGE)
        return redirect("research:exports")
    page = Paginator(user.exports.all(), 20).get_page(request.GET.get("page"))
    return render(request, "research/exports.html", {"page": page, "days": Export.KEPT_FOR.days})


@login_required
@require_GET
def download(request: HttpRequest, pk: uuid.UUID) -> FileResponse:
    return archive_response(get_object_or_404(researcher(request).exports, pk=pk))


@login_required
@require_POST
def remove(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    export = get_object_or_404(researcher(request).exports, pk=pk)
    log.remove_exports(Export.objects.filter(pk=export.pk))
    return redirect("research:exports")


def archive_response(export: Export) -> FileResponse:
    log.count_download(export)
    return FileResponse(
        default_storage.open(export.archive.name),
        as_attachment=True,
        filename=f"corpus-{export.created_at:%Y-%m-%d}-{export.pk.hex[:8]}.zip",
        headers={"Cache-Control": "no-store"},
    )
