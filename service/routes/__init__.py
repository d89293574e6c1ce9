"""One blueprint per protocol. Each module here with a `blueprint` is served."""
