"""Benchmarks of the demand drivers."""
