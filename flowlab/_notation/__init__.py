"""Numbers and units as people type them, in a lab sheet or an answer box. It needs no pandas."""
