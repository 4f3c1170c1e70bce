"""Results and transcripts in the forms that other programs read and write."""
