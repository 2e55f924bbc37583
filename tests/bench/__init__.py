"""`make bench`. Each figure is a ratio within one run; docs/performance.md explains them."""
