"""Importing a list: paste or upload, look at the preview, confirm."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar, Generic

from django.contrib import messages
from django.contrib.auth.mixins import LoginRequiredMixin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views import View

from rhythmapp.accounts.models import User
from rhythmapp.accounts.visitors import signed_in
from rhythmapp.classroom import exercise_lists, pending_imports, rosters
from rhythmapp.classroom.access import require_teacher, taught_class
from rhythmapp.classroom.exercise_lists import ExerciseEntry
from rhythmapp.classroom.forms import ImportForm
from rhythmapp.classroom.models import Classroom, PendingImport
from rhythmapp.classroom.rosters import RosterEntry
from rhythmapp.classroom.tables.checking import Checked, Entry
from rhythmapp.classroom.tables.encodings import CODE_PAGES
from rhythmapp.classroom.tables.errors import TableError
from rhythmapp.classroom.views.students import cards_page

_PREVIEW_ROWS = 200


class ImportView(LoginRequiredMixin, View, ABC, Generic[Entry]):
    kind: ClassVar[PendingImport.Kind]
    template: ClassVar[str]
    teacher: User

    @abstractmethod
    def admit(self, **kwargs: Any) -> dict[str, Any]:
        """Check access, and give the page's own context."""

    @abstractmethod
    def read(self, data: bytes, encoding: str | None) -> Checked[Entry]: ...

    @abstractmethod
    def repeats(self, entries: list[Entry]) -> list[bool]:
        """Which entries are there already."""

    @abstractmethod
    def save(self, entries: list[Entry]) -> HttpResponse: ...

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        self.teacher = signed_in(request)
        return render(request, self.template, self.admit(**kwargs) | {"form": ImportForm()})

    def post(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        self.teacher = signed_in(request)
        context = self.admit(**kwargs)
        previewed = request.POST.get("pending", "")
        form = ImportForm() if previewed else ImportForm(request.POST, request.FILES)
        encoding = chosen if (chosen := request.POST.get("encoding")) in CODE_PAGES else None
        try:
            if previewed:
                pending = self._pending(previewed)
                checked = self.read(bytes(pending.data), encoding)
                if "confirm" in request.POST:
                    return self._confirm(pending, checked)
                context |= self._preview(pending, checked, encoding)
            elif form.is_valid():
                data = form.content()
                checked = self.read(data, None)
                pending = pending_imports.hold(owner=self.teacher, kind=self.kind, data=data)
                context |= self._preview(pending, checked, None)
        except TableError as error:
            context["problems"] = error.problems
        return render(request, self.template, context | {"form": form})

    def _pending(self, key: str) -> PendingImport:
        held = PendingImport.objects.filter(owner=self.teacher, kind=self.kind).last()
        if held is None or str(held.pk) != key:
            raise _gone()
        return held

    def _confirm(self, pending: PendingImport, checked: Checked[Entry]) -> HttpResponse:
        if not pending_imports.claim(pending):
            raise _gone()
        return self.save(checked.entries)

    def _preview(
        self, pending: PendingImport, checked: Checked[Entry], encoding: str | None
    ) -> dict[str, Any]:
        repeats = self.repeats(checked.entries)
        rows = list(zip(checked.table.rows, checked.entries, repeats, strict=True))
        return {
            "pending": pending,
            "notes": checked.table.notes,
            "rows": rows[:_PREVIEW_ROWS],
            "more": max(0, len(rows) - _PREVIEW_ROWS),
            "new": repeats.count(False),
            "encoding": encoding or checked.table.guessed_encoding,
            "code_pages": CODE_PAGES,
        }


class ExerciseImport(ImportView[ExerciseEntry]):
    kind = PendingImport.Kind.EXERCISES
    template = "classroom/import_exercises.html"

    def admit(self, **kwargs: Any) -> dict[str, Any]:
        require_teacher(self.teacher)
        return {}

    def read(self, data: bytes, encoding: str | None) -> Checked[ExerciseEntry]:
        return exercise_lists.read_exercises(data, encoding=encoding)

    def repeats(self, entries: list[ExerciseEntry]) -> list[bool]:
        return exercise_lists.already_there(teacher=self.teacher, entries=entries)

    def save(self, entries: list[ExerciseEntry]) -> HttpResponse:
        count = len(exercise_lists.import_exercises(teacher=self.teacher, entries=entries))
        message = ngettext("%d exercise was added.", "%d exercises were added.", count)
        messages.success(self.request, message % count)
        return redirect("classroom:exercises")


class RosterImport(ImportView[RosterEntry]):
    kind = PendingImport.Kind.ROSTER
    template = "classroom/import_roster.html"
    classroom: Classroom

    def admit(self, **kwargs: Any) -> dict[str, Any]:
        self.classroom = taught_class(self.teacher, kwargs["pk"])
        return {"classroom": self.classroom}

    def read(self, data: bytes, encoding: str | None) -> Checked[RosterEntry]:
        return rosters.read_roster(
            data, classroom=self.classroom, teacher=self.teacher, encoding=encoding
        )

    def repeats(self, entries: list[RosterEntry]) -> list[bool]:
        return [entry.in_class for entry in entries]

    def save(self, entries: list[RosterEntry]) -> HttpResponse:
        cards = rosters.import_roster(
            classroom=self.classroom, teacher=self.teacher, entries=entries
        )
        if cards:
            return cards_page(self.request, self.classroom, cards)
        return redirect("classroom:students", self.classroom.pk)


def _gone() -> TableError:
    return TableError(_("This list has been imported already, or its preview is too old."))
