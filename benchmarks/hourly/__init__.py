"""Benchmarks of the hourly forecast."""
