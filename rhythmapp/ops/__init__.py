"""Running the site: serving, workers, health and backups."""
