"""Consent, labelling and export of the research corpus."""
