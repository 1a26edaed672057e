"""Turns the files that shops export into typed rows."""
