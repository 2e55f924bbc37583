"""Look-ups in the standards' tables under data/."""
