"""Stress and rhythm analysis of spoken English."""
