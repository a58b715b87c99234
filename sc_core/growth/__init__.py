"""Growing complexes: the rule, the model's kernel, its history, and NGF for comparison."""
