from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
RECORDINGS = ROOT / "fixtures" / "recordings"
HOTEL = RECORDINGS / "hotel-right.flac"
HOTEL_TEXT = "We stayed at a hotel."
