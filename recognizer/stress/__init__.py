"""Hearing which syllables are stressed."""
