"""Benchmarks of the forecasts for new items."""
