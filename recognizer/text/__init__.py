"""From written English to spoken words, syllables and stress levels."""
