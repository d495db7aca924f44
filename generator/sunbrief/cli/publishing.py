"""The commands that publish."""

import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from typer import echo

from sunbrief.errors import InputError, Problem
from sunbrief.publish import build as builder
from sunbrief.publish.build import Built, Options, Progress
from sunbrief.publish.pdf import NO_PANGO
from sunbrief.publish.portfolio import Portfolio, gather

POLL_S = 0.4


def parse_shard(text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    found = re.fullmatch(r"([0-9]{1,4})/([0-9]{1,4})", text)
    if not found or not 1 <= int(found[1]) <= int(found[2]):
        raise InputError(Problem("--shard", f'found "{text}"; allowed: I/N with I from 1 to N, such as 2/4'))
    return int(found[1]), int(found[2])


@contextmanager
def _progress() -> Iterator[Progress]:
    """A bar on a terminal, and plain lines elsewhere."""
    if not sys.stderr.isatty():
        yield lambda text, done, total: echo(f"[{done}/{total}] {text}" if done else text.capitalize(), err=True)
        return
    from rich import console, progress

    words = progress.TextColumn("{task.description}", markup=False)
    columns = (progress.SpinnerColumn(), progress.BarColumn(), progress.TimeElapsedColumn(), words)
    with progress.Progress(*columns, console=console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)
        yield lambda text, done, total: bar.update(task, description=text, completed=done, total=total)


def _built(portfolio: Portfolio, options: Options) -> tuple[Built, list[str]]:
    """Builds, and says how it went. Returns the errors too."""
    with _progress() as progress:
        built = builder.build(portfolio, options, progress)
    for entry in built.reports:
        for message in entry.about["warnings"]:
            echo(f"{entry.about['name']}: warning: {message}", err=True)
    errors = [str(problem) for failure in built.failures for problem in failure.problems]
    errors += [f"{name}: its last good report is kept." for name in built.kept]
    errors += [f"The validation check {name} fails." for name in built.failed_checks]
    for line in errors + [NO_PANGO] * built.lacks_pdfs:
        echo(line, err=True)
    count = f"{len(built.reports)} ({len(built.redone)} made anew)"
    if options.shard:
        echo(f"Reports: {count} in {options.out / 'shard'}")
    elif built.published:
        echo(f"Reports: {count} in {options.out / 'reports'}\nSite: {options.out / 'site' / 'index.html'}")
    if built.removed:
        echo(f"Removed, as not among these cases: {', '.join(built.removed)}")
    if not portfolio.cases:
        echo("There are no cases yet; `sunbrief new NAME` writes one.")
    return built, errors


def build(targets: list[Path], options: Options, strict: bool) -> int:
    built, errors = _built(gather(targets), options)
    if any(not failure.is_ours for failure in built.failures):
        return 2
    warned = built.lacks_pdfs or any(entry.about["warnings"] for entry in built.reports)
    return int(bool(errors) or (strict and warned))


def serve(targets: list[Path], options: Options, port: int) -> None:
    from sunbrief.publish.preview import Preview, stamps

    portfolio, preview = gather(targets), Preview(options.out / "site", port)
    folders = {path.parent for path in portfolio.cases} | ({portfolio.practice} if portfolio.practice else set())
    named: set[Path] = set()
    try:
        while True:
            seen = stamps(folders, named, options.out)
            try:
                portfolio = gather(targets)
                built, errors = _built(portfolio, options)
                homes = {path.stem: path.parent for path in portfolio.cases}
                named |= {homes[entry.about["name"]] / name for entry in built.reports for name in entry.needs}
            except (InputError, OSError) as error:
                errors = str(error).splitlines()
                echo(error, err=True)
            preview.built(errors)
            echo(f"Serving {preview.address} (Ctrl-C stops it)")
            seen = stamps((), named, options.out) | seen
            while stamps(folders, named, options.out) == seen:
                time.sleep(POLL_S)
    except KeyboardInterrupt:
        preview.server.shutdown()
