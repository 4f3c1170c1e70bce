"""List every export that was ever made, one JSON object a line."""

import json
from typing import Any

from django.core.serializers.json import DjangoJSONEncoder

from rhythmapp.ops.database import SiteCommand
from rhythmapp.research.models import Export

_FIELDS = "id created_at requester channel filters requested total status downloads downloaded_at"


class Command(SiteCommand):
    help = __doc__

    def handle(self, **options: Any) -> None:
        for entry in Export.objects.order_by("created_at").values(*_FIELDS.split()):
            self.stdout.write(json.dumps(entry, cls=DjangoJSONEncoder))
