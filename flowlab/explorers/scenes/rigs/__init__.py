"""Virtual rigs: apparatus with instruments to read, and no result. Start at virtual.py."""
