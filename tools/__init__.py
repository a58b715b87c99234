"""Scripts that the Makefile and the Dockerfile run."""
