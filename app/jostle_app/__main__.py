"""`python -m jostle_app` is the `jostle` command."""

from jostle_app.cli.main import main

if __name__ == "__main__":  # a sweep's worker processes import this module too
    main()
