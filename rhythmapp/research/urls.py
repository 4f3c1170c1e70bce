from django.urls import path

from rhythmapp.research.views import consent, exports, recordings

app_name = "research"
urlpatterns = [
    path("", recordings.browse, name="recordings"),
    path("recordings/<slug:code>/", recordings.label, name="label"),
    path("recordings/<slug:code>/audio/", recordings.audio, name="audio"),
    path("agreement/", recordings.agreement, name="agreement"),
    path("import/", recordings.import_labels, name="import"),
    path("exports/", exports.exports, name="exports"),
    path("exports/<uuid:pk>/download/", exports.download, name="download"),
    path("exports/<uuid:pk>/remove/", exports.remove, name="remove"),
    path("consent/", consent.own_consent, name="consent"),
    path("consent/withdraw/", consent.withdraw, name="withdraw"),
    path("consent/classes/<int:pk>/", consent.class_consent, name="class-consent"),
]
