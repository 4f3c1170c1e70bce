from django.apps import AppConfig


class ClassroomConfig(AppConfig):
    name = "rhythmapp.classroom"

    def ready(self) -> None:
        from rhythmapp.classroom import hooks

        hooks.register()
