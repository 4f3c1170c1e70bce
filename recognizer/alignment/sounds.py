"""The sounds that the phone models tell apart. Each has three states: start, middle and end."""

VOWELS = (
    "AA", "AE", "AH", "AO", "AW", "AX", "AY", "EH", "ER", "EY", "IH", "IY", "OW", "OY", "UH", "UW",
)  # fmt: skip
CONSONANTS = (
    "B", "CH", "D", "DH", "F", "G", "HH", "JH", "K", "L", "M", "N", "NG", "P", "R", "S", "SH", "T",
    "TH", "V", "W", "Y", "Z", "ZH",
)  # fmt: skip
SOUNDS = (*VOWELS, *CONSONANTS, "SIL")
INDEX = {sound: index for index, sound in enumerate(SOUNDS)}
SCHWA, SILENCE = INDEX["AX"], INDEX["SIL"]
STATES = 3

LONG_VOWELS = frozenset({"AA", "AO", "ER", "IY", "UW"})
DIPHTHONGS = frozenset({"AW", "AY", "EY", "OW", "OY"})
VOICELESS = frozenset({"CH", "F", "HH", "K", "P", "S", "SH", "T", "TH"})


def sound_of(phone: str) -> int:
    """The index of a dictionary phone. The dictionary writes schwa as an unstressed AH."""
    return SCHWA if phone == "AH0" else INDEX[phone.rstrip("012")]
