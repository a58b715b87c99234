"""The paper's results, computed afresh and written as one HTML report."""
