"""What a message means after the one before it, and the answer to it."""
