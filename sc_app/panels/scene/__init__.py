"""The 3D view: its card, and the data that assets/scene/ draws."""
