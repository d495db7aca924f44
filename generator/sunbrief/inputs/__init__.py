"""What users hand in: case files, weather files, collector libraries and practice settings."""
