from django.urls import URLPattern

app_name = "research-api"
urlpatterns: list[URLPattern] = []
