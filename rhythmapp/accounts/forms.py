"""The forms of the account pages, in simple English."""

import zoneinfo
from functools import cache
from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.contrib.auth.forms import AuthenticationForm, UsernameField
from django.utils.translation import gettext_lazy as _

from rhythmapp.accounts.models import User


@cache
def time_zones() -> list[str]:
    return sorted(zoneinfo.available_timezones() - {"localtime", "Factory"})


def _password_field(label: Any, autocomplete: str, **options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, max_length=500, widget=widget, **options)


def _keep_recordings_field(*, initial: bool) -> forms.BooleanField:
    """On a shared computer, the guest may have been someone else."""
    label = _("The recordings on this device are mine. Add them to my account.")
    return forms.BooleanField(label=label, required=False, initial=initial)


class SignInForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": _("The user name or the password is not right. Try again."),
    }

    def __init__(self, *args: Any, has_guest: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = _("User name")
        if has_guest:
            self.fields["keep_recordings"] = _keep_recordings_field(initial=False)


class SignUpForm(forms.ModelForm):  # type: ignore[type-arg]
    username = UsernameField(
        label=_("User name"),
        max_length=150,
        help_text=_("Letters and numbers, with no spaces."),
    )
    new_password = _password_field(
        _("Password"), "new-password", help_text=_("8 characters or more.")
    )
    email = forms.EmailField(
        label=_("E-mail"),
        required=False,
        max_length=254,
        help_text=_("We use it only if you forget your password."),
    )
    time_zone = forms.CharField(required=False, widget=forms.HiddenInput)

    field_order = ("username", "new_password", "email")

    class Meta:
        model = User
        fields = ("username", "email", "time_zone")

    def __init__(self, *args: Any, has_guest: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if has_guest:
            self.fields["keep_recordings"] = _keep_recordings_field(initial=True)

    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"]
        if User.objects.named(username).exists():
            raise forms.ValidationError(_("This user name is taken. Choose another one."))
        return username

    def clean_new_password(self) -> str:
        password: str = self.cleaned_data["new_password"]
        password_validation.validate_password(password)
        return password

    def clean_time_zone(self) -> str:
        """The browser fills this in, so a zone that we do not know is not the person's fault."""
        zone: str = self.cleaned_data["time_zone"]
        return zone if zone in time_zones() else ""


class ProfileForm(forms.ModelForm):  # type: ignore[type-arg]
    time_zone = forms.ChoiceField(
        label=_("Time zone"),
        required=False,
        choices=lambda: [("", "—"), *((zone, zone.replace("_", " ")) for zone in time_zones())],
    )

    class Meta:
        model = User
        fields = ("name", "email", "time_zone")
        labels = {"name": _("Your name"), "email": _("E-mail")}


class DeleteAccountForm(forms.Form):
    password = _password_field(_("Your password"), "current-password")

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user

    def clean_password(self) -> None:
        if not self.user.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError(_("This password is not right."))
