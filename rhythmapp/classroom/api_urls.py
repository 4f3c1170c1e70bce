from django.urls import URLPattern

app_name = "classroom-api"
urlpatterns: list[URLPattern] = []
