"""One line for a beginner on how to make each sound of American English."""

from recognizer.text.phones import bare

ADVICE: dict[str, str] = {
    "AA": "Open your mouth wide and keep your tongue low, as in “father”.",
    "AE": "Open your mouth wide and pull your lips back a little, as in “cat”.",
    "AH": "Relax your lips and tongue, open a little and keep it short, as in “cup”.",
    "AO": "Drop your jaw and round your lips a little, as in “law”.",
    "AW": "Start with your mouth wide open, then round your lips, as in “now”.",
    "AY": "Start with your mouth wide open, then close it into a smile, as in “my”.",
    "EH": "Open your mouth halfway and keep the sound short, as in “bed”.",
    "ER": "Pull your tongue back without touching the top of your mouth, as in “bird”.",
    "EY": "Start with your mouth half open, then slide into a smile, as in “day”.",
    "IH": "Keep it short, with relaxed lips and no smile, as in “sit”.",
    "IY": "Smile, lift your tongue high and hold the sound, as in “see”.",
    "OW": "Start with your mouth half open, then make your lips small and round, as in “go”.",
    "OY": "Start with round lips, then slide into a smile, as in “boy”.",
    "UH": "Round your lips only a little and keep it short, as in “book”.",
    "UW": "Push your lips into a small circle and hold the sound, as in “food”.",
    "B": "Close your lips, then open them with your voice on, as in “boy”.",
    "CH": "Start with your tongue as for “t”, then let go into “sh”, as in “chair”.",
    "D": "Tap the tip of your tongue just behind your top teeth, voice on, as in “day”.",
    "DH": "Put the tip of your tongue between your teeth and use your voice, as in “this”.",
    "F": "Rest your top teeth on your lower lip and blow, as in “fish”.",
    "G": "Lift the back of your tongue to stop the air, then let go, voice on, as in “go”.",
    "HH": "Breathe out softly through an open mouth, as in “hat”.",
    "JH": "Make “ch” with your voice on, as in “job”.",
    "K": "Lift the back of your tongue to stop the air, then let out a puff, as in “key”.",
    "L": "Press the tip of your tongue just behind your top teeth, voice on, as in “light”.",
    "M": "Close your lips and hum through your nose, as in “man”.",
    "N": "Put the tip of your tongue behind your top teeth and hum, as in “no”.",
    "NG": "Lift the back of your tongue and hum through your nose, as in “sing”.",
    "P": "Close your lips, then open them with a puff of air, as in “pen”.",
    "R": "Round your lips and pull your tongue back; its tip touches nothing, as in “red”.",
    "S": "Hold your tongue close behind your teeth and hiss, with no voice, as in “sun”.",
    "SH": "Push your lips forward, pull your tongue back a little and blow, as in “she”.",
    "T": "Tap the tip of your tongue just behind your top teeth, with a puff, as in “tea”.",
    "TH": "Put the tip of your tongue between your teeth and blow softly, as in “think”.",
    "V": "Rest your top teeth on your lower lip and use your voice, as in “very”.",
    "W": "Make your lips small and round, away from your teeth, then open them, as in “we”.",
    "Y": "Start as for “ee”, then move quickly to the next sound, as in “yes”.",
    "Z": "Make “s” with your voice on, so that it buzzes, as in “zoo”.",
    "ZH": "Make “sh” with your voice on, as in the middle of “vision”.",
}


def advice(phone: str) -> str:
    """How to make an ARPAbet sound, given with or without its stress digit."""
    return ADVICE[bare(phone)]
