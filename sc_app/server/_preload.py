"""Imported by the fork server, so that every worker starts with its kernels loaded."""

import gc

from sc_app.server.warmup import load_stored

load_stored()
gc.freeze()  # or each worker's first collection would copy every page that it shares
