"""Speed targets, each a ratio to a peer in the same run. Run them with `python -m benchmarks`."""
