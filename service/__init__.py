"""The web service: a Flask app with one package for each protocol, and the website in `pages`."""
