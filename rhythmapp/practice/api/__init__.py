"""The routes under /api/v1/ that the practice page uses."""
