"""Runs the program: arguments in; its output, progress, warnings and errors out."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

File = str | os.PathLike[str]

_BAD_INPUT = 2
_ANSWERED = (0, 10, 20, 30)
_PROGRESS = re.compile(r"progress: (\d+)/(\d+) (.*)")

# The program takes these flags once for each value. Others take a list with commas.
_REPEATED = ("pin", "column", "schedules", "slurm_option")


class SelectorError(RuntimeError):
    """Selector has failed. The text is its own message."""


class InputError(SelectorError, ValueError):
    """Selector has refused a file, a table or an option."""


class SelectorWarning(UserWarning):
    """Selector has gone on, but perhaps not as you meant."""


@dataclass(frozen=True)
class Progress:
    """So many of an activity's steps are done. The total is 0 where it is not known."""

    done: int
    total: int
    activity: str


Listener = Callable[[Progress], object] | bool | None
"""Who hears of progress: a function, a line on standard error, or nobody. By default a terminal or a notebook does."""


def executable() -> str:
    """The program: $SELECTOR, or else the one in the wheel, or else the one on the PATH."""
    wanted = os.environ.get("SELECTOR")
    found = shutil.which(wanted) if wanted else (
        shutil.which("selector", path=Path(__file__).parent / "native") or shutil.which("selector"))
    if found is None:
        raise SelectorError(
            f"{wanted or 'selector'} is no program here. Install the wheel, or set SELECTOR to the program's path.")
    return found


class Call:
    """One call of the program, with a private folder for the files that go in and come out."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def text(self, name: str) -> str | None:
        """A file that the program has written, if it has."""
        path = self.folder / name
        return self.unrooted(path.read_text("utf-8")) if path.exists() else None

    def unrooted(self, text: str) -> str:
        return text.replace(f"{self.folder}{os.sep}", "")

    def run(
        self, command: str, operands: Iterable[File], flags: Mapping[str, object], progress: Listener = False
    ) -> str:
        """Gives the standard output. An exception meanwhile, such as Ctrl-C, ends the program before it passes on."""
        arguments = [executable(), command, *_arguments(flags), "--", *_words(operands)]
        with tempfile.TemporaryFile(dir=self.folder) as output, _listening(progress) as hear:
            with subprocess.Popen(
                arguments,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.PIPE,
                env={**os.environ, "SELECTOR_PROGRESS": "lines"},
                encoding="utf-8",
                errors="replace",
            ) as process:
                try:
                    said = self._follow(process.stderr or (), hear)
                except BaseException:
                    _end(process)
                    raise
            if process.returncode not in _ANSWERED:
                message = "\n".join(said).removeprefix("error: ") or f"selector ended with {process.returncode}."
                raise (InputError if process.returncode == _BAD_INPUT else SelectorError)(message)
            output.seek(0)
            return output.read().decode("utf-8", "replace")

    def _follow(self, lines: Iterable[str], hear: Callable[[Progress], object]) -> list[str]:
        """Passes progress and warnings on, and gives the lines of an error."""
        said: list[str] = []
        for line in (self.unrooted(line.rstrip("\n")) for line in lines):
            if step := _PROGRESS.fullmatch(line):
                hear(Progress(int(step[1]), int(step[2]), step[3]))
            elif line.startswith("warning: "):
                warnings.warn(line.removeprefix("warning: "), SelectorWarning, stacklevel=4)
            elif not line.startswith("note: "):
                said.append(line)
        return said


@contextmanager
def new_call() -> Iterator[Call]:
    with tempfile.TemporaryDirectory(prefix="selector-") as folder:
        yield Call(Path(folder))


def each(files: File | Iterable[File]) -> list[File]:
    return [files] if isinstance(files, (str, os.PathLike)) else list(files)


def _arguments(flags: Mapping[str, object]) -> Iterator[str]:
    for name, value in flags.items():
        flag = f"--{name.replace('_', '-')}"
        if value is True:
            yield flag
        elif value is not None and value is not False:
            words = _words(value)
            yield from (f"{flag}={word}" for word in (words if name in _REPEATED else [",".join(words)]))


def _words(value: object) -> list[str]:
    if isinstance(value, (str, os.PathLike)):
        return [os.fsdecode(value)]
    if isinstance(value, Mapping):
        return [f"{key}={word}" for key, own in value.items() for word in _words(own)]
    return [word for own in value for word in _words(own)] if isinstance(value, Iterable) else [str(value)]


def _end(process: subprocess.Popen[str]) -> None:
    """Lets it stop its solvers and keep its finished runs. A second Ctrl-C kills it."""
    try:
        process.terminate()
        process.communicate()
    finally:
        process.kill()
        process.wait()


@contextmanager
def _listening(progress: Listener) -> Iterator[Callable[[Progress], object]]:
    if callable(progress):
        yield progress
        return
    is_shown = progress if progress is not None else sys.stderr.isatty() or "ipykernel" in sys.modules
    width = 0

    def show(text: str) -> None:
        nonlocal width
        if is_shown and (text or width):
            print(f"\r{text:<{width}}\r", end="", file=sys.stderr, flush=True)
            width = len(text)

    try:
        yield lambda step: show(f"{step.activity}: {step.done} of {step.total}" if step.total else step.activity)
    finally:
        show("")
