from django.apps import AppConfig


class ResearchConfig(AppConfig):
    name = "rhythmapp.research"

    def ready(self) -> None:
        from rhythmapp.research import hooks

        hooks.register()
