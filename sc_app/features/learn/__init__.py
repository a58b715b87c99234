"""The Learn page: the text and live figures of the lessons."""
