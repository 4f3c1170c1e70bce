from datetime import timedelta

from django.core.management import call_command
from django.utils import timezone

from rhythmapp.jobs import job
from rhythmapp.ops import orphans
from rhythmapp.ops.models import Tally, Worker


@job(every=timedelta(hours=1))
def forget_expired() -> None:
    now = timezone.now()
    Tally.objects.filter(until__lt=now).delete()
    Worker.objects.filter(seen_at__lt=now - timedelta(days=1)).delete()
    call_command("clearsessions")


@job(every=timedelta(days=1))
def delete_orphans() -> None:
    orphans.delete_orphans()
