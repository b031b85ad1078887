"""What a warehouse was made from, and whether any of that has changed since."""
