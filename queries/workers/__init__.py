"""Run the server's queries in worker processes, which can be limited, killed and replaced."""
