"""The NumPy ways of doing the main jobs, which are those of prysm and HCIPy.

Usage: baseline.py JOB.  Prints one measurement as JSON; references.mjs describes the jobs.
It wants OpenBLAS, on one thread: the reference BLAS is several times slower.
"""
import json
import statistics
import sys
import time
from pathlib import Path
from typing import Any, Callable, Iterator, NamedTuple, Optional

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

AXIS = (np.arange(512) - 255.5) / 256
X, Y = np.meshgrid(AXIS, AXIS)
R2 = X * X + Y * Y
APERTURE = np.clip((1 - np.sqrt(R2)) * 256 + 0.5, 0, 1)
KERNEL = np.exp(2j * np.pi * np.outer((np.arange(256) - 128) / 16, AXIS)) / 256


def wavefront(run: int) -> Array:
    coma = (0.1 + 1e-4 * run) * 8**0.5 * (3 * R2 - 2) * X
    spherical = 0.05 * 5**0.5 * (6 * R2 * R2 - 6 * R2 + 1)
    return np.asarray(coma + spherical + 0.05 * 6**0.5 * (X * X - Y * Y))


def skewed(run: int) -> Array:
    return np.asarray(wavefront(run) + 0.03 * 6**0.5 * 2 * X * Y)


def psf(waves: Array, defocus: Array) -> list[Array]:
    """256 x 256 field points from a 512 x 512 pupil, by a matrix DFT."""
    pupils = (APERTURE * np.exp(1j * (2 * np.pi * waves + f * R2)) for f in defocus)
    return [KERNEL @ pupil @ KERNEL.T for pupil in pupils]


def radials(order: int, rho: Array) -> Iterator[Array]:
    """Every R_n^m up to `order`, by m and then n, from the Jacobi recurrence."""
    t = 2 * rho * rho - 1
    for m in range(order + 1):
        power, now = rho**m, np.ones_like(rho)
        before = np.zeros(1)
        for k in range((order - m) // 2 + 1):
            yield power * now
            s = 2 * k + m
            d = 2 * (k + 1) * (k + m + 1) * s
            if s == 0:
                before, now = now, t
                continue
            factor = (s + 1) * (s + 2) * s / d * t - (s + 1) * m * m / d
            before, now = now, factor * now - 2 * k * (k + m) * (s + 2) / d * before


def modes(order: int) -> list[tuple[int, int]]:
    """The (n, m) of `radials`."""
    return [(n, m) for m in range(order + 1) for n in range(m, order + 1, 2)]


def fit(waves: Array) -> Array:
    """231 modes to a 512 x 512 map, by dense least squares."""
    inside = R2 <= 1
    theta = np.arctan2(Y, X)[inside]
    turns = [[np.cos(m * theta), np.sin(m * theta)][: 2 if m else 1] for m in range(21)]
    profiles = zip(modes(20), radials(20, np.sqrt(R2[inside])))
    columns = [profile * turn for (_, m), profile in profiles for turn in turns[m]]
    return np.asarray(np.linalg.lstsq(np.array(columns).T, waves[inside], rcond=None)[0])


def spread(values: Array) -> list[float]:
    """The samples of a result that its error is taken at."""
    indices = (np.arange(256) * 0.6180339887498949 % 1 * values.size).astype(int)
    return [float(value) for value in values.ravel()[indices]]


def field_samples(planes: list[Array]) -> list[float]:
    return spread(np.array(planes).real) + spread(np.array(planes).imag)


def table_samples(table: Array) -> list[float]:
    keys = modes(100)
    return spread(table[sorted(range(len(keys)), key=lambda row: keys[row])])


def fit_samples(solution: Array) -> list[float]:
    """Normalised, and in the ANSI order."""
    keys = [(n, sign * m) for n, m in modes(20) for sign in ((1, -1) if m else (1,))]
    terms = sorted(zip(keys, solution))
    return [float(value / np.sqrt((n + 1) * (2 if m else 1))) for (n, m), value in terms]


class Job(NamedTuple):
    runs: int
    prepare: Callable[[int], Array]
    call: Callable[[Array], Any]
    samples: Callable[[Any], list[float]]


DEFOCUS = np.linspace(-2 * np.pi, 2 * np.pi, 33)
JOBS = {
    "psf": Job(15, wavefront, lambda waves: psf(waves, np.zeros(1)), field_samples),
    "stack": Job(3, wavefront, lambda waves: psf(waves, DEFOCUS), field_samples),
    "radial": Job(
        15,
        lambda run: np.arange(1000) / 999 * (1 - 1e-6 * run),
        lambda rho: np.array(list(radials(100, rho))),
        table_samples,
    ),
    "fit": Job(3, wavefront, fit, fit_samples),
}
JOBS |= {f"{name}-skew": JOBS[name]._replace(prepare=skewed) for name in ("psf", "stack")}


def peak_megabytes(restart: bool = False) -> Optional[float]:
    """The most resident memory since the last restart. Only Linux tells."""
    try:
        if restart:
            Path("/proc/self/clear_refs").write_text("5")
        status = Path("/proc/self/status").read_text()
    except OSError:
        return None
    return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def blas() -> str:
    maps = Path("/proc/self/maps")
    if not maps.exists():
        return "an unknown BLAS"
    return "OpenBLAS" if "openblas" in maps.read_text() else "a BLAS other than OpenBLAS"


def measure(job: Job) -> dict[str, Any]:
    given = job.prepare(0)
    before = peak_megabytes(restart=True)
    result = job.call(given)
    after = peak_megabytes()
    times = []
    for run in range(1, job.runs + 1):
        given = job.prepare(run)
        start = time.perf_counter()
        job.call(given)
        times.append(1e3 * (time.perf_counter() - start))
    return {
        "ms": statistics.median(times),
        "megabytes": after - before if after and before else None,
        "samples": job.samples(result),
        "version": f"NumPy {np.__version__} with {blas()}",
    }


if __name__ == "__main__":
    print(json.dumps(measure(JOBS[sys.argv[1]])))
