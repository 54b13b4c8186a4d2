"""Starts the `matchkern` program, also as `python -m matchkern`."""

from matchcheck.process import guarded


def main() -> None:
    with guarded():
        from . import cli

        cli.main()


if __name__ == "__main__":
    main()
