"""Printed text in a picture. Only `reading` and what it imports load the models' libraries."""
