from django.contrib.auth.views import LogoutView
from django.urls import path

from rhythmapp.accounts import password_views, views

app_name = "accounts"
urlpatterns = [
    path("", views.account, name="account"),
    path("sign-up/", views.sign_up, name="sign-up"),
    path("sign-in/", views.sign_in, name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("password/", password_views.ChangePassword.as_view(), name="password"),
    path("reset/", password_views.AskForReset.as_view(), name="reset"),
    path("reset/<uidb64>/<token>/", password_views.ResetPassword.as_view(), name="reset-link"),
    path("download/", views.download, name="download"),
    path("delete/", views.delete, name="delete"),
]
