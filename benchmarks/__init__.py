"""Accuracy and speed figures. Run each as `python -m benchmarks.<name>` from the root."""
