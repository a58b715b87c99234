"""The Explore page: one grown complex in 3D."""
