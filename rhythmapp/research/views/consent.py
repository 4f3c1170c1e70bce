"""A learner's own consent, and the guardians' consents of a class."""

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from rhythmapp.accounts.models import User
from rhythmapp.accounts.visitors import signed_in
from rhythmapp.classroom.access import taught_class
from rhythmapp.research import consent
from rhythmapp.research.forms import ConsentForm, GuardianForm


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def own_consent(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    standing, text = consent.standing_of(user), consent.current_text()
    initial = {"version": text.version, **_earlier_answers(standing)}
    form = ConsentForm(request.POST if request.method == "POST" else None, initial=initial)
    if form.is_valid():
        answers = {name: value for name, value in form.cleaned_data.items() if name != "agree"}
        consent.give_consent(user=user, **answers)
        messages.success(request, _("Thank you. Your answer is saved."))
        return redirect("research:consent")
    context = {"standing": standing, "text": text, "form": form}
    return render(request, "research/consent.html", context)


@login_required
@require_POST
def withdraw(request: HttpRequest) -> HttpResponse:
    consent.withdraw_consent(user=signed_in(request))
    messages.success(request, _("You have stopped. Researchers no longer get your recordings."))
    return redirect("research:consent")


@login_required
@require_http_methods(["GET", "HEAD", "POST"])
def class_consent(request: HttpRequest, pk: int) -> HttpResponse:
    teacher = signed_in(request)
    classroom = taught_class(teacher, pk)
    if request.method == "POST":
        form = GuardianForm(request.POST)
        if not form.is_valid():
            raise Http404
        student = get_object_or_404(classroom.students, pk=form.cleaned_data["student"])
        _apply(form.cleaned_data["action"], student, teacher, form.cleaned_data["version"])
        messages.success(request, _("Saved for %s.") % student)
        return redirect("research:class-consent", pk)
    students = sorted(classroom.students.all(), key=lambda student: str(student).casefold())
    context = {
        "classroom": classroom,
        "rows": list(zip(students, consent.standings(students), strict=True)),
        "text": consent.current_text(),
    }
    return render(request, "research/class_consent.html", context)


def _earlier_answers(standing: consent.Standing) -> dict[str, object]:
    if not (standing.own and standing.participant):
        return {"minor": "yes"} if standing.is_minor else {}
    details = ("first_language", "age_band", "level")
    return {
        "minor": "yes" if standing.is_minor else "no",
        "own_sentences": standing.own.own_sentences,
        **{name: getattr(standing.participant, name) for name in details},
    }


def _apply(action: str, student: User, teacher: User, version: int) -> None:
    if action == "record":
        consent.record_guardian_consent(student=student, teacher=teacher, version=version)
    elif action == "withdraw":
        consent.withdraw_guardian_consent(student=student)
    else:
        consent.mark_minor(student=student, minor=action == "minor")
