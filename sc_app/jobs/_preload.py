"""Imported by the fork server, so that every job starts with its kernels loaded."""

from sc_app.warmup import warm_up

warm_up()
