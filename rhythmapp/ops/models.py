from django.db import models


class Worker(models.Model):
    """A worker process's heartbeat."""

    name = models.CharField(max_length=100, primary_key=True)
    queues = models.JSONField(default=list)
    seen_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.name


class Schedule(models.Model):
    """When a periodic job is next due."""

    task = models.CharField(max_length=200, primary_key=True)
    due_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.task


class Tally(models.Model):
    """How often a throttled thing has happened in the window that ends at `until`."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    until = models.DateTimeField()

    def __str__(self) -> str:
        return self.key


class ModelChoice(models.Model):
    """An operator's choice of trained models. The newest row counts; no archive means ours."""

    archive = models.FileField(blank=True)
    chosen_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.archive.name or "the shipped models"
