"""What the product knows about each database, and the admin site that edits it."""
