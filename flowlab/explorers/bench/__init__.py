"""The bench: a table of readings and its result. Start at table.py, and then view.py."""
