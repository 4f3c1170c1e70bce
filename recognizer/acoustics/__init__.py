"""Frame-by-frame measurements of a recording."""
