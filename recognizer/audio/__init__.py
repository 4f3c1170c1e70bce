"""Decoding recordings and checking their quality."""
