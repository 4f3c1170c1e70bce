from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "rhythmapp.accounts"

    def ready(self) -> None:
        from rhythmapp.accounts import extensions, views

        extensions.nav_links.register(views.account_link, order=90)
