"""`python -m evrp_cli` is the `evrp` command."""

from evrp_cli.commands import main

if __name__ == "__main__":
    main()
