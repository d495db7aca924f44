"""Where the bundled templates, cases and site sources are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent


def bundled(name: str) -> Path:
    """The folder `templates`, `cases` or `site`: inside the package in a wheel, else at the repository's root."""
    inside = PACKAGE / name
    return inside if inside.is_dir() else PACKAGE.parent.parent / name
