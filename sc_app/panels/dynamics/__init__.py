"""What the Dynamics page shares with the lessons: the player, the oscillators and roughness."""
