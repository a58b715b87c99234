"""One folder for each page: its task, and one file for each of its panels."""
