"""Bytes to text, for files that may not say how they were encoded."""

import codecs
import re
import unicodedata
from dataclasses import dataclass

import charset_normalizer
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from rhythmapp.classroom.tables.errors import TableError

CODE_PAGES = {
    "cp1252": gettext_lazy("Western European"),
    "cp1250": gettext_lazy("Central European"),
    "cp1254": gettext_lazy("Turkish"),
    "cp1257": gettext_lazy("Baltic"),
    "cp1251": gettext_lazy("Cyrillic"),
    "cp1253": gettext_lazy("Greek"),
    "cp1255": gettext_lazy("Hebrew"),
    "cp1256": gettext_lazy("Arabic"),
    "cp1258": gettext_lazy("Vietnamese"),
    "cp874": gettext_lazy("Thai"),
    "cp932": gettext_lazy("Japanese"),
    "cp949": gettext_lazy("Korean"),
    "gb18030": gettext_lazy("Simplified Chinese"),
    "cp950": gettext_lazy("Traditional Chinese"),
    "mac_roman": gettext_lazy("Western European (Mac)"),
    "cp850": gettext_lazy("Western European (MS-DOS)"),
}

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

# Statistical detectors need more text than a class list holds ("Zoë" comes back as "ZoŽ"), so a
# code page is first judged by whether each word can be spelled in one of its languages.
_WESTERN = ("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíóúüñ", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé")
_LATIN_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": ("ąćęłńóśźż", "áäčďéěíĺľňóôŕřšťúůýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("çğıİöşüâ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
}
_OTHER_SCRIPTS = {
    "cp1251": "[А-ЯЁЄІЇҐЎЈЉЊЋЂЏ]?[а-яёєіїґўјљњћђџ]*|[А-ЯЁЄІЇҐ]+",
    "cp1253": "[Ά-Ω]?[ά-ρσ-ώ]*ς?|[Ά-Ω]+",
    "cp1255": "[אבגדהוזחטיכלמנסעפצקרשת]*[א-ת]",
    "cp1256": "[ء-ْپچژکگ]+",
    "cp949": "[가-힣]+",
    "cp932": "[A-Za-z]*[ぁ-ー々一-鿿]+",
    "gb18030": "[A-Za-z]*[一-鿿]+",
    "cp950": "[A-Za-z]*[一-鿿]+",
    "cp874": "[ก-ฮเ-ไ][ก-๎]+",
}
# The rare characters of the double-byte code pages accept almost any pair of bytes.
_EVERYDAY_SUBSETS = {"cp949": "euc_kr", "gb18030": "gb2312", "cp932": "shift_jis"}
_WORD = re.compile(r"(?:[A-Za-z]|[^\x00-\x7f\s、。，！？])+")
_PUNCTUATION = re.compile(r"^[“‘„«¿¡£€¥]$|^[“‘„«¿¡]+|[”“’»…€°]+$|(?<=[a-zA-Z])[’…](?=[a-z])|[–—]")
_SAMPLE_BYTES = 20_000


@dataclass(frozen=True)
class Decoded:
    text: str
    guessed: str | None = None  # the code page, when the file did not settle it


def decode(data: bytes, *, encoding: str | None = None) -> Decoded:
    """Unicode files say what they are; for the rest, use `encoding` or make a guess."""
    if wide := _wide_encoding(data):
        return Decoded(_decode_as(data, wide))
    marked = data.startswith(codecs.BOM_UTF8)
    data = data.removeprefix(codecs.BOM_UTF8)
    text = data.decode("utf-8", "surrogateescape")
    strays = len(re.findall("[\udc80-\udcff]", text))
    if not strays:
        return Decoded(text)
    if encoding:
        return Decoded(_decode_as(data, encoding))
    if marked or _is_patched_utf8(text, strays):
        return Decoded(re.sub("[\udc80-\udcff]", _as_western, text), guessed="cp1252")
    guess = _guess_code_page(data)
    return Decoded(_decode_as(data, guess), guessed=guess)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) // 10, 4 * min(even, odd), 1):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError as error:
        raise TableError(_("There is no text encoding called “%s”.") % encoding) from error
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        message = _("Line %(line)d is not %(encoding)s text. Save the file as CSV UTF-8 or xlsx.")
        raise TableError(message % {"line": line, "encoding": encoding}) from error


def _is_patched_utf8(text: str, strays: int) -> bool:
    """Whether this is UTF-8 into which another editor has put a few letters of its own."""
    return len(re.findall("[\xa0-\u017f\u2010-\u2027]", text)) >= strays or (
        len(re.findall("[^\x00-\x7f\udc80-\udcff]", text)) >= 5 * strays
    )


def _as_western(stray: re.Match[str]) -> str:
    return bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace")


def _guess_code_page(data: bytes) -> str:
    lines = [line for line in data.splitlines() if not line.isascii()]
    sample = b"\n".join(lines)[:_SAMPLE_BYTES]
    fits = {page: _fit(sample, page) for page in (*_LATIN_ALPHABETS, *_OTHER_SCRIPTS)}
    best = [page for page, fit in fits.items() if fit == max(fits.values())]
    if len(best) > 1 and best[0] in _OTHER_SCRIPTS:
        words = b" ".join(re.findall(rb"(?:[\x80-\xff][A-Za-z]?)+", sample))
        if match := charset_normalizer.from_bytes(words, cp_isolation=best).best():
            return next((page for page in best if page in match.could_be_from_charset), best[0])
    return best[0]


def _fit(sample: bytes, page: str) -> float:
    """The share of the words with special letters that look like words in this code page."""
    text = sample.decode(_EVERYDAY_SUBSETS.get(page, page), "replace")
    words = [word for word in _WORD.findall(text) if not word.isascii()]
    good = sum(all(_is_word(part, page) for part in _PUNCTUATION.split(word)) for word in words)
    # Hebrew read as Cyrillic or Greek is all well-formed words, but has no capitals.
    doubt = 0.9 if page in ("cp1251", "cp1253") and "".join(words).islower() else 1.0
    return doubt * good / len(words) if words else 1.0


def _is_word(word: str, page: str) -> bool:
    if word.isascii():
        return True
    if page in _OTHER_SCRIPTS:
        return re.fullmatch(_OTHER_SCRIPTS[page], word) is not None
    special = [letter for letter in word if not letter.isascii()]
    well_cased = word.isupper() or all(unicodedata.category(c) == "Ll" for c in word[1:])
    return (
        well_cased
        and (len(special) < len(word) or len(word) == 1)
        and any(
            set(special) <= set(alphabet + alphabet.upper()) for alphabet in _LATIN_ALPHABETS[page]
        )
    )
