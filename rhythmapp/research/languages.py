"""First languages. A list, because free text could hold a name."""

from django.conf.locale import LANG_INFO
from django.utils.translation import gettext as _


def language_names() -> dict[str, str]:
    """Names by ISO 639 code, in alphabetical order; `mis` is ISO's code for any other."""
    known_to_django = {
        code: _(str(info["name"])) for code, info in LANG_INFO.items() if "-" not in code
    }
    others = {
        "am": _("Amharic"),
        "cmn": _("Chinese (Mandarin)"),
        "yue": _("Chinese (Cantonese)"),
        "zh": _("Chinese (other)"),
        "gu": _("Gujarati"),
        "ha": _("Hausa"),
        "ht": _("Haitian Creole"),
        "jv": _("Javanese"),
        "ku": _("Kurdish"),
        "lo": _("Lao"),
        "ps": _("Pashto"),
        "si": _("Sinhala"),
        "so": _("Somali"),
        "ti": _("Tigrinya"),
        "tl": _("Tagalog"),
        "yo": _("Yoruba"),
        "zu": _("Zulu"),
    }
    names = sorted((known_to_django | others).items(), key=lambda item: item[1])
    return {**dict(names), "mis": _("Another language")}
