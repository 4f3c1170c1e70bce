from django.urls import path

from rhythmapp.research import api

app_name = "research-api"
urlpatterns = [
    path("exports/", api.Exports.as_view(), name="exports"),
    path("exports/<uuid:pk>/", api.OneExport.as_view(), name="export"),
    path("exports/<uuid:pk>/download/", api.Download.as_view(), name="download"),
]
