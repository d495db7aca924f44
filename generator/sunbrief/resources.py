"""Where the bundled templates, cases and site sources are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent


def fonts() -> dict[str, Path]:
    """The one typeface of charts, PDFs and site, by file name."""
    from font_roboto import font_files

    paths = (Path(font_files[face]) for face in ("Roboto", "RobotoMedium", "RobotoBold", "RobotoItalic"))
    return {path.name: path for path in paths}


def bundled(name: str) -> Path:
    """The folder `templates`, `cases` or `site`: inside the package in a wheel, else at the repository's root."""
    inside = PACKAGE / name
    return inside if inside.is_dir() else PACKAGE.parent.parent / name
