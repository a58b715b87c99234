"""Downloads of the complex on screen, and the Python that makes it."""
