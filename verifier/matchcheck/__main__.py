"""Starts the `matchcheck` program, also as `python -m matchcheck`."""

from .process import guarded


def main() -> None:
    with guarded():
        from . import cli

        cli.main()


if __name__ == "__main__":
    main()
