"""Network files: `cells` turns bytes into rows of text, and `reader` turns those into a network."""
