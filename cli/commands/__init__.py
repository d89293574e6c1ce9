"""One module per command or group, named after it and exposing `command`."""
