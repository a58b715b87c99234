"""Imported by the fork server, so that every job starts with its kernels loaded."""

from sc_app.server.warmup import warm_up

warm_up()
