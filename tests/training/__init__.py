"""Trains the two networks of data/recognition on drawn pages of the project's own text. See docs/photos.md."""
