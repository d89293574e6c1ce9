"""The website. The modules here are shared by its three kinds of page."""
