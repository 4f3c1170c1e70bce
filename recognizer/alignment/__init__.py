"""Finding which words were said, and when."""
