import django.db.models.deletion
import django.utils.timezone
import uuid
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Analysis",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("data", models.JSONField()),
                ("engine", models.CharField(max_length=10)),
                ("model", models.CharField(blank=True, max_length=100)),
                (
                    "seconds",
                    models.FloatField(
                        blank=True, help_text="How long the analysis took.", null=True
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "verbose_name_plural": "analyses",
                "ordering": ("created_at", "pk"),
            },
        ),
        migrations.CreateModel(
            name="Attempt",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "upload_key",
                    models.UUIDField(
                        default=uuid.uuid4,
                        help_text="Chosen by the client, so that a retry makes no duplicate.",
                    ),
                ),
                ("audio", models.FileField(upload_to="attempts/")),
                ("audio_bytes", models.PositiveIntegerField(default=0)),
                (
                    "microphone",
                    models.JSONField(
                        blank=True, default=dict, help_text="What the browser granted."
                    ),
                ),
                (
                    "strictness",
                    models.CharField(
                        choices=[("lenient", "Gentle"), ("normal", "Normal"), ("strict", "Strict")],
                        default="normal",
                        max_length=10,
                    ),
                ),
                (
                    "purpose",
                    models.CharField(
                        choices=[
                            ("practice", "Practice"),
                            ("sample", "Sample"),
                            ("model", "Model"),
                        ],
                        default="practice",
                        max_length=10,
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("tries", models.PositiveSmallIntegerField(default=0)),
                ("queued_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("worker", models.CharField(blank=True, default="", max_length=100)),
                ("claimed_at", models.DateTimeField(blank=True, null=True)),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
                (
                    "outcome",
                    models.CharField(
                        blank=True, choices=[("ok", "Ok"), ("rejected", "Rejected")], max_length=10
                    ),
                ),
                ("duration", models.FloatField(blank=True, null=True)),
                ("rhythm", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("pronunciation", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("fluency", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("prosody", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("overall", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("wrong_words", models.PositiveSmallIntegerField(default=0)),
                ("unsure_words", models.PositiveSmallIntegerField(default=0)),
                (
                    "analysis",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="practice.analysis",
                    ),
                ),
                (
                    "guest",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="attempts",
                        to="accounts.guest",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="attempts",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ("-created_at",),
            },
        ),
        migrations.CreateModel(
            name="Unit",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("slug", models.SlugField(max_length=80, unique=True)),
                ("position", models.PositiveIntegerField()),
                ("title", models.CharField(max_length=200)),
                (
                    "level",
                    models.CharField(
                        choices=[
                            ("A1", "A1"),
                            ("A2", "A2"),
                            ("B1", "B1"),
                            ("B2", "B2"),
                            ("C1", "C1"),
                            ("C2", "C2"),
                        ],
                        max_length=2,
                    ),
                ),
                ("explanation", models.TextField()),
            ],
            options={
                "ordering": ("position",),
            },
        ),
        migrations.CreateModel(
            name="CorrectedVoice",
            fields=[
                (
                    "attempt",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="corrected_voice",
                        serialize=False,
                        to="practice.attempt",
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("status_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("audio", models.FileField(blank=True, upload_to="corrected/")),
                (
                    "word_times",
                    models.JSONField(default=list, help_text="[start, end] or null for each word."),
                ),
            ],
        ),
        migrations.AddField(
            model_name="analysis",
            name="attempt",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="analyses",
                to="practice.attempt",
            ),
        ),
        migrations.CreateModel(
            name="Exercise",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("starter", "Starter"),
                            ("teacher", "Teacher"),
                            ("own", "Own"),
                            ("drill", "Drill"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "slug",
                    models.SlugField(
                        blank=True, help_text="Starters only.", null=True, unique=True
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                ("title", models.CharField(blank=True, max_length=200)),
                ("note", models.TextField(blank=True, help_text="Shown above the sentence.")),
                (
                    "level",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("A1", "A1"),
                            ("A2", "A2"),
                            ("B1", "B1"),
                            ("B2", "B2"),
                            ("C1", "C1"),
                            ("C2", "C2"),
                        ],
                        max_length=2,
                    ),
                ),
                ("tags", models.JSONField(blank=True, default=list)),
                ("language", models.CharField(default="en", max_length=10)),
                ("archived", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "guest",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="exercises",
                        to="accounts.guest",
                    ),
                ),
                (
                    "owner",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="exercises",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ("position", "created_at"),
            },
        ),
        migrations.CreateModel(
            name="ExerciseVersion",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("text", models.TextField()),
                ("pattern", models.JSONField()),
                ("fingerprint", models.CharField(db_index=True, max_length=64)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "exercise",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="versions",
                        to="practice.exercise",
                    ),
                ),
                (
                    "recording",
                    models.ForeignKey(
                        blank=True,
                        help_text="A teacher's own reading, which takes the place of the synthetic one.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="model_for",
                        to="practice.attempt",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="exercise",
            name="current",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="practice.exerciseversion",
            ),
        ),
        migrations.AddField(
            model_name="attempt",
            name="version",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.RESTRICT,
                related_name="attempts",
                to="practice.exerciseversion",
            ),
        ),
        migrations.CreateModel(
            name="ModelReading",
            fields=[
                (
                    "id",
                    models.UUIDField(
                        default=uuid.uuid4, editable=False, primary_key=True, serialize=False
                    ),
                ),
                ("fingerprint", models.CharField(max_length=64)),
                (
                    "voice",
                    models.CharField(help_text="The version of the synthesis.", max_length=100),
                ),
                ("slow", models.BooleanField()),
                ("pattern", models.JSONField()),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("status_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("audio", models.FileField(blank=True, upload_to="readings/")),
                (
                    "result",
                    models.JSONField(blank=True, help_text="The analysis of `audio`.", null=True),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("fingerprint", "voice", "slow"), name="reading_once"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="ReviewWord",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(help_text="Tells REcord from reCORD.", max_length=64)),
                (
                    "step",
                    models.PositiveSmallIntegerField(
                        default=0, help_text="Reviews passed in a row."
                    ),
                ),
                ("due_at", models.DateTimeField()),
                (
                    "drill",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="practice.exercise",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="review_words",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ("due_at", "pk"),
            },
        ),
        migrations.AddField(
            model_name="exercise",
            name="unit",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="exercises",
                to="practice.unit",
            ),
        ),
        migrations.AddConstraint(
            model_name="exerciseversion",
            constraint=models.UniqueConstraint(
                fields=("exercise", "number"), name="version_number_unique"
            ),
        ),
        migrations.AddIndex(
            model_name="attempt",
            index=models.Index(fields=["status", "queued_at"], name="attempt_queue"),
        ),
        migrations.AddIndex(
            model_name="attempt",
            index=models.Index(fields=["user", "-created_at"], name="attempt_history"),
        ),
        migrations.AddConstraint(
            model_name="attempt",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("guest__isnull", True), ("user__isnull", False)),
                    models.Q(("guest__isnull", False), ("user__isnull", True)),
                    _connector="OR",
                ),
                name="attempt_has_one_owner",
            ),
        ),
        migrations.AddConstraint(
            model_name="attempt",
            constraint=models.UniqueConstraint(
                fields=("user", "upload_key"), name="user_upload_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="attempt",
            constraint=models.UniqueConstraint(
                fields=("guest", "upload_key"), name="guest_upload_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="reviewword",
            constraint=models.UniqueConstraint(fields=("user", "key"), name="review_word_once"),
        ),
    ]
