"""From a portfolio to the output folder, redoing only what has changed."""

import re
import shutil
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from filelock import FileLock, Timeout

from sunbrief.errors import InputError, Problem
from sunbrief.inputs.case import MOST_CASE_BYTES
from sunbrief.inputs.files import read_bytes
from sunbrief.inputs.practice import Practice, load_practice
from sunbrief.publish.cache import INDEX, Entry, Store, key_of, open_entry, users_store
from sunbrief.publish.jobs import Documentation, Failure, Job, Report, practice_key, run_all
from sunbrief.publish.output import Output
from sunbrief.publish.portfolio import Portfolio
from sunbrief.resources import bundled

WORK = ".cache"
Progress = Callable[[str, int, int], None]
"""Told what has just happened, and how many of how many steps are done."""
_MAYBE_CONFIDENTIAL = re.compile(rb"^(?![ \t]*#).*confid(?!ential\s*=\s*false)", re.IGNORECASE | re.MULTILINE)


@dataclass(frozen=True)
class Options:
    out: Path = Path("build")
    workers: int | None = None
    weather: Path | None = None
    shard: tuple[int, int] | None = None
    """Make only the first of each so many cases, counted from 1, and no site."""
    join: Path | None = None


@dataclass
class Built:
    reports: list[Entry] = field(default_factory=list)
    redone: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    """Bad cases whose last good report still stands."""
    removed: list[str] = field(default_factory=list)
    """Cases of an earlier build that were not given to this one."""
    failures: list[Failure] = field(default_factory=list)
    failed_checks: list[str] = field(default_factory=list)
    published: bool = False
    lacks_pdfs: bool = False


def build(portfolio: Portfolio, options: Options, progress: Progress = lambda *_: None) -> Built:
    practice, out = load_practice(portfolio.practice), options.out
    if (out / "site").resolve() == bundled("site").resolve() or out.is_file():
        raise InputError(Problem(str(out), "this cannot be the output folder; choose another --out"))
    (out / WORK).mkdir(parents=True, exist_ok=True)
    lock = FileLock(out / WORK / "lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        progress("waiting for another build of this folder", 0, 1)
        lock.acquire()
    try:
        return _Build(portfolio, practice, options, progress).run()
    finally:
        shutil.rmtree(out / WORK / "stage", ignore_errors=True)
        lock.release()


class _Build:
    def __init__(self, portfolio: Portfolio, practice: Practice, options: Options, progress: Progress) -> None:
        self.portfolio, self.practice, self.options, self.progress = portfolio, practice, options, progress
        self.store = Store(options.out / ("shard" if options.shard else f"{WORK}/reports"))
        self.shared, self.output = practice_key(practice), Output(options.out)
        self.steps = 1
        self.built = Built(failures=[Failure((problem,)) for problem in portfolio.problems])

    def run(self) -> Built:
        built, shard = self.built, self.options.shard
        paths = self.portfolio.cases[shard[0] - 1 :: shard[1]] if shard else self.portfolio.cases
        jobs = {path: job for path in paths if (job := self._job(path))}
        pages = Documentation(self.options.weather)
        common = Job(pages, pages.key(), users_store() or self.store)
        results = self._results([common] * (not shard) + list(jobs.values()))

        documentation = results.get(common.key)
        made = {path: results[job.key] for path, job in jobs.items()}
        built.failures += [result for result in results.values() if isinstance(result, Failure)]
        for path in paths:
            entry = made.get(path)
            if entry := entry if isinstance(entry, Entry) else self._last_good(path, jobs.get(path)):
                built.reports.append(entry)
        built.lacks_pdfs = any(isinstance(r, Entry) and not r.about["has_pdf"] for r in results.values())
        in_use = list(built.reports)
        if isinstance(documentation, Entry) and (built.reports or self.output.manifest.files or not paths):
            built.failed_checks, built.published = documentation.about["failed"], True
            built.removed = sorted(self.output.manifest.cases.keys() - {e.about["name"] for e in built.reports})
            self._publish(documentation)
            common.store.prune(in_use := [*in_use, documentation])
        self.store.prune(in_use)
        return built

    def _job(self, path: Path) -> Job | None:
        try:
            work = Report(path, read_bytes(path, MOST_CASE_BYTES), self.practice)
        except InputError as error:
            self.built.failures.append(Failure(error.problems))
            return None
        return Job(work, work.key(self.shared), self.store)

    def _results(self, jobs: list[Job]) -> dict[str, Entry | Failure]:
        join = self.options.join
        shards = [Store(folder) for folder in sorted({p.parent.parent for p in join.rglob(INDEX)})] if join else []
        results: dict[str, Entry | Failure] = {job.key: found for job in jobs if (found := job.cached(*shards))}
        waiting = [job for job in jobs if job.key not in results]
        self.steps += len(waiting)
        if waiting:
            once = " (the validation takes a minute, once)" * isinstance(waiting[0].work, Documentation)
            self.progress(f"making what is new or changed{once}", 0, self.steps)
        for done, (job, result) in enumerate(run_all(waiting, self.options.workers), 1):
            results[job.key], is_made = result, isinstance(result, Entry)
            self.built.redone += [job.work.label] * (is_made and isinstance(job.work, Report))
            self.progress(f"{job.work.label}: {'made' if is_made else 'failed'}", done, self.steps)
        return results

    def _last_good(self, path: Path, job: Job | None) -> Entry | None:
        """A bad case keeps its report. If the bad file may now say that it is confidential, the site loses it."""
        known = self.output.manifest.cases.get(path.stem)
        if not (entry := open_entry(self.store.folder / known) if known else None):
            return None
        self.built.kept.append(path.stem)
        text = job.work.data.replace(b"\0", b"") if job and isinstance(job.work, Report) else b""
        entry.about["confidential"] |= bool(_MAYBE_CONFIDENTIAL.search(text))
        return entry

    def _publish(self, documentation: Entry) -> None:
        reports, is_practice = self.built.reports, self.portfolio.practice is not None
        listed = (f"{entry.id} {entry.about['confidential']}" for entry in reports)
        key = key_of(self.shared, documentation.id, str(is_practice), *listed)
        if self.output.is_current(key):
            return
        from sunbrief.publish.site import make_site

        stage = self.options.out / WORK / "stage"
        shutil.rmtree(stage, ignore_errors=True)
        (stage / "out" / "reports").mkdir(parents=True)
        for entry in reports:
            for ending in entry.about["downloads"]:
                target = stage / "out" / "reports" / (entry.about["name"] + ending)
                shutil.copyfile(entry.folder / (entry.about["slug"] + ending), target)
        public = [entry for entry in reports if not entry.about["confidential"]]
        make_site(public, documentation, self.practice, is_practice, stage / "sources", stage / "out" / "site")
        self.output.replace(stage / "out", key, {entry.about["name"]: entry.id for entry in reports})
        self.progress("site: made", self.steps, self.steps)
