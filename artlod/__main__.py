"""`python -m artlod`."""

from .cli.main import main

main()
