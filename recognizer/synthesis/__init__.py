"""Making sound: the model voice, claps and corrected speech."""
