from django.urls import path

from rhythmapp.classroom import api

app_name = "classroom-api"
urlpatterns = [
    path("patterns/", api.Pattern.as_view(), name="pattern"),
    path("tasks/<int:pk>/attempts/", api.HandIn.as_view(), name="hand-in"),
]
