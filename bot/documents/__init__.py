"""The tasks in a picture or a document that a person has sent."""
