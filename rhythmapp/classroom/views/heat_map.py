"""The cells of the heat map. There can be thousands, which is too many for a template's loop."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean

from django.urls import reverse
from django.utils.html import escape
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from rhythmapp.classroom.dashboard import StudentRow
from rhythmapp.classroom.gradebook import Gradebook
from rhythmapp.classroom.marks import Mark
from rhythmapp.classroom.models import Assignment, Task

_SHADE_WIDTH = 15  # points from the pass mark at which a cell gets the deeper colour


@dataclass(frozen=True)
class HeatMap:
    assignments: list[tuple[Assignment, int]]  # with the number of columns of each
    rows: list[tuple[StudentRow, SafeString]]
    averages: list[int | None]


def heat_map(book: Gradebook, rows: Sequence[StudentRow], *, scope: str) -> HeatMap:
    cells = _Cells(scope)
    columns = [
        (task, task.assignment.pass_mark, task.assignment.is_past_due) for task in book.tasks
    ]

    def line(row: StudentRow) -> SafeString:
        return SafeString(
            "".join(
                cells.of(row.work[task], pass_mark, past_due) if task in row.work else cells.unset
                for task, pass_mark, past_due in columns
            )
        )

    def average(task: Task) -> int | None:
        scores = [mark.best.score for row in rows if (mark := row.work.get(task))]
        return round(fmean(scores)) if scores else None

    by_assignment = groupby(book.tasks, lambda task: task.assignment)
    return HeatMap(
        [(assignment, len(list(tasks))) for assignment, tasks in by_assignment],
        [(row, line(row)) for row in rows],
        [average(task) for task in book.tasks],
    )


class _Cells:
    """Built from numbers and escaped translations only: no user's text goes into a cell."""

    def __init__(self, scope: str) -> None:
        before, _zero, after = reverse("classroom:review", args=[0]).rpartition("0")
        self._before = escape(before)
        self._after = escape(after + (f"?show={scope}" if scope else ""))
        self._below, self._late = _unseen(_("below the pass mark")), _unseen(_("late"))
        self._waiting = f'<td class="waiting">{_unseen(_("not done yet"))}</td>'
        self._missing = f'<td class="missing">{_unseen(_("missing"))}</td>'
        self.unset = f'<td class="unset">{_unseen(_("not set"))}</td>'

    def of(self, mark: Mark | None, pass_mark: int, past_due: bool) -> str:
        if mark is None:
            return self._missing if past_due else self._waiting
        best = mark.best
        classes, notes = ("pass", "") if mark.passed else ("fail", self._below)
        if abs(best.score - pass_mark) >= _SHADE_WIDTH:
            classes += " deep"
        if mark.late:
            classes, notes = classes + " late", notes + self._late
        link = f"{self._before}{best.pk}{self._after}"
        return f'<td class="{classes}"><a href="{link}">{best.score}{notes}</a></td>'


def _unseen(text: str) -> str:
    return f'<span class="visually-hidden"> {escape(text)}</span>'
