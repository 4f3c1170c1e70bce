"""The researcher role, which only an operator's command grants."""

from django.db import transaction
from django.http import Http404, HttpRequest

from rhythmapp.accounts.models import User
from rhythmapp.accounts.visitors import signed_in
from rhythmapp.research.export.log import remove_exports


def researcher(request: HttpRequest) -> User:
    """The signed-in researcher. To anyone else the research pages do not exist."""
    user = signed_in(request)
    if not user.is_researcher:
        raise Http404
    return user


@transaction.atomic
def set_researcher(*, user: User, granted: bool) -> None:
    user.is_researcher = granted
    if granted:
        user.created_by = None  # that teacher could otherwise set its password
    else:
        remove_exports(user.exports.all())
    user.save(update_fields=["is_researcher", "created_by"])
