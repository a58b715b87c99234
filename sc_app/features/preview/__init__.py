"""The 3D view of the complex while a slider is dragged."""
