"""Results to views: the figure, table and notes that fill one panel."""
