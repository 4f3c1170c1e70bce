"""Comparing what was heard with the reference."""
