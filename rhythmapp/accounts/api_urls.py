from django.urls import path

from rhythmapp.accounts import api

app_name = "accounts-api"
urlpatterns = [path("visitor/", api.Visitor.as_view(), name="visitor")]
