"""Holes, modes and flows, on whichever complex the 3D view shows."""
