"""The page of one work, image, collection, agent or place."""
