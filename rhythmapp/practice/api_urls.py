from django.urls import URLPattern

app_name = "practice-api"
urlpatterns: list[URLPattern] = []
