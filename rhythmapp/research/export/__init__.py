"""Writing the corpus out, and keeping track of the copies."""
