"""Every change to an account."""

from django.db import transaction

from rhythmapp.accounts import extensions
from rhythmapp.accounts.models import Guest, Owner, User


def create_user(
    *,
    username: str,
    password: str,
    name: str = "",
    email: str = "",
    time_zone: str = "",
    created_by: User | None = None,
) -> User:
    return User.objects.create_user(
        username, email, password, name=name, time_zone=time_zone, created_by=created_by
    )


@transaction.atomic
def merge_guest(*, guest: Guest, user: User) -> None:
    """Move everything that a guest made into an account."""
    for move in extensions.guest_merged:
        move(guest, user)
    guest.delete()


@transaction.atomic
def delete_user(*, user: User) -> None:
    """Delete an account with everything that it owns, audio included."""
    for clean_up in extensions.before_user_deleted:
        clean_up(user)
    user.delete()


def set_strictness(*, owner: Owner, strictness: str) -> None:
    owner.strictness = strictness
    owner.save(update_fields=["strictness"])
