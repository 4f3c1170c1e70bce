"""Building the files in models/ from manifests."""
