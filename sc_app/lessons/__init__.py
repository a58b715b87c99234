"""The six lessons of the Learn page: what each says, and what it computes."""
