from django.urls import path
from django.views.i18n import JavaScriptCatalog

app_name = "practice"
urlpatterns = [
    path("translations.js", JavaScriptCatalog.as_view(), name="translations"),
]
