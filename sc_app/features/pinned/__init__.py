"""The curves of the pinned run, which the browser lays under those of the run on screen."""
