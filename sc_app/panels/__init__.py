"""The panels that several pages show. Each draws results, and computes none."""
