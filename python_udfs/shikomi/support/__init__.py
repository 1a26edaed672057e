"""Small helpers that know nothing of shops, and that any other package may import."""
