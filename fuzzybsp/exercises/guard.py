"""Run a student's code so that an endless loop or recursion ends in a hint.

Python calls a trace function at every line, and ours counts them. It needs no signal and no thread,
so it works on Windows and in a browser. It cannot stop a loop that runs inside one built-in call.
"""

import dis
import io
import os
import sys
import sysconfig
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, redirect_stdout
from functools import lru_cache
from itertools import islice
from pathlib import Path
from types import CodeType, FrameType
from typing import Any, TextIO, cast

# Code is stopped once it has passed both STEPS and SECONDS. A slow computer takes longer, but no
# more steps.
STEPS = 200_000
SECONDS = 1
LONGEST_LINE = 20_000  # steps. A line counts for no more, so that an import is forgiven
PATIENCE = 30  # seconds, for a loop of few steps that are slow, such as sleep()
MOST_ITEMS = 10_000
_FOLDERS = Path(__file__).parent.parent, sysconfig.get_path("stdlib"), sysconfig.get_path("purelib")
# Each ends with a separator, or a student's fuzzybsp-course/ would pass for the package.
_LIBRARIES = ("<frozen", *(f"{folder}{os.sep}" for folder in _FOLDERS))


def is_a_librarys(frame: FrameType) -> bool:
    """Or else it runs the student's own code."""
    return frame.f_code.co_filename.startswith(_LIBRARIES)


class Endless(ValueError):
    """The code did not finish."""


class _Stop(BaseException):
    """Not an Exception, so that `except Exception` does not swallow it."""

    def __init__(self, meter: "_Meter", frame: FrameType) -> None:
        self.meter = meter
        self.frame = frame

    def __del__(self) -> None:
        """Raising switched the tracing off. If a bare `except:` swallowed this, switch it on."""
        if self.meter.running:
            frame: FrameType | None = self.frame
            while frame:
                frame.f_trace = self.meter.enter(frame)
                frame = frame.f_back
            sys.settrace(self.meter.enter)


class _Meter:
    """A step is a line of the student's code, or a call that it causes."""

    def __init__(self) -> None:
        self.running = True
        self.started = time.monotonic()
        self.steps = 0
        self.calls = 0  # since the last line

    def enter(self, frame: FrameType, *_: object) -> Any:
        self.calls += 1
        if is_a_librarys(frame):
            return None
        frame.f_trace_opcodes = _jumps_to_itself(frame.f_code)
        return self.tick

    def tick(self, frame: FrameType, event: str, _: object) -> Any:
        if self.running and event in ("line", "opcode"):
            self.steps += 1 + min(self.calls, LONGEST_LINE)
            self.calls = 0
            seconds = time.monotonic() - self.started
            is_long = self.steps > STEPS and seconds > SECONDS
            if is_long or seconds > PATIENCE:
                raise _Stop(self, frame)
        return self.tick


@lru_cache(maxsize=64)
def _jumps_to_itself(code: CodeType) -> bool:
    """`while True: pass` on one line does, and Python 3.11 then reports no line at all."""
    jumps = [step for step in dis.get_instructions(code) if "JUMP" in step.opname]
    return any(jump.argval == jump.offset for jump in jumps)


class Rationed(io.TextIOBase):
    """Passes on the start of what is printed. A print in a loop would flood the page."""

    def __init__(self, out: TextIO) -> None:
        self.out = out
        self.room = 2_000

    def write(self, text: str) -> int:
        if self.room > 0:
            self.out.write(text[: self.room])
            if len(text) >= self.room:
                self.out.write("\n(The rest is not shown.)\n")
        self.room -= len(text)
        return len(text)


def rationed_printing() -> AbstractContextManager[object]:
    return redirect_stdout(cast(TextIO, Rationed(sys.stdout)))


def guarded(function: Callable[..., Any], *arguments: object) -> Any:
    """Call the function. A generator that it returns is run too, and becomes a list."""
    meter = _Meter()
    before = sys.gettrace()
    sys.settrace(meter.enter)
    try:
        result = function(*arguments)
        if isinstance(result, Iterator):
            result = list(islice(result, MOST_ITEMS))
            if len(result) == MOST_ITEMS:
                raise Endless("keeps yielding values. What should end it?")
        return result
    except (_Stop, MemoryError):
        meter.running = False
        hint = "never finishes, so it was stopped. Can each of its loops reach its end?"
        raise Endless(hint) from None
    except RecursionError:
        raise Endless("calls itself without end. Which case should return at once?") from None
    finally:
        meter.running = False
        sys.settrace(before)
