"""The counts and exponents that the paper prints for its co-authorship complex."""

COAUTHORS = (1230962, 3553426, 2069277, 409313)
COAUTHOR_GAMMAS = (2.29, 3.52, 4.85)
