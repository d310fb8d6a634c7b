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
from scipy import special  # type: ignore

Array = NDArray[Any]

AXIS = (np.arange(512) - 255.5) / 256
X, Y = np.meshgrid(AXIS, AXIS)
R2 = X * X + Y * Y
APERTURE = np.clip((1 - np.sqrt(R2)) * 256 + 0.5, 0, 1)
KERNEL = np.exp(2j * np.pi * np.outer((np.arange(256) - 128) / 16, AXIS)) / 256


def wavefront(run: int, x: Array = X, y: Array = Y) -> Array:
    r2 = x * x + y * y
    coma = (0.1 + 1e-4 * run) * 8**0.5 * (3 * r2 - 2) * x
    spherical = 0.05 * 5**0.5 * (6 * r2 * r2 - 6 * r2 + 1)
    return np.asarray(coma + spherical + 0.05 * 6**0.5 * (x * x - y * y))


def skewed(run: int, x: Array = X, y: Array = Y) -> Array:
    return np.asarray(wavefront(run, x, y) + 0.03 * 6**0.5 * 2 * x * y)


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


def microscope(wavelength: Array) -> Array:
    """As psfmodels has it: the integrals of Richards and Wolf on radii 5 nm apart, interpolated."""
    k = 2 * np.pi * 1.518 / wavelength
    nodes, weights = np.polynomial.legendre.leggauss(96)  # type: ignore
    theta = np.arcsin(1.4 / 1.518) * (1 + nodes) / 2
    sine, cosine = np.sin(theta), np.cos(theta)
    argument = k * np.outer(sine, 1e-9 + 0.005 * np.arange(921))
    zeroth, first = special.j0(argument), special.j1(argument)
    planes = (
        np.exp(0.1j * k * np.outer(np.arange(-32, 33), cosine)) * weights * sine * cosine**0.5
    )
    table = (
        abs(planes * (1 + cosine) @ zeroth) ** 2
        + 2 * abs(planes * sine @ first) ** 2
        + abs(planes * (1 - cosine) @ (2 * first / argument - zeroth)) ** 2
    )
    steps = 10 * np.arange(-64, 65)
    place = np.hypot(steps[:, None], steps)
    below = place.astype(int)
    part = place - below
    return np.asarray((table[:, below] * (1 - part) + table[:, below + 1] * part) / table[32, 0])


def picture(side: int) -> Array:
    column, row = np.meshgrid(np.arange(side), np.arange(side))
    orders = ((0.01, 0, 0.15), (0.11, -0.05, 0.1), (0.02, 0.2, 0.1), (0.3, 0.1, 0.1))
    turns = [(round(a * side) * column - round(b * side) * row) / side for a, b, _ in orders]
    return np.asarray(0.5 + sum(c * np.cos(2 * np.pi * t) for t, (_, _, c) in zip(turns, orders)))


def pupil_on_lattice(side: int) -> Array:
    """At the frequencies of a picture with pixels of 0.25, whose rows run against y."""
    u, v = np.meshgrid(np.fft.fftfreq(side, 0.25), -np.fft.fftfreq(side, 0.25))
    return np.asarray((u * u + v * v < 1) * np.exp(2j * np.pi * skewed(0, u, v)))


def incoherent(given: Array) -> Array:
    """A convolution by FFT."""
    spot = abs(np.fft.ifft2(pupil_on_lattice(len(given)))) ** 2
    return np.asarray(np.fft.irfft2(np.fft.rfft2(given) * np.fft.rfft2(spot / spot.sum())))


def partial(given: Array) -> Array:
    """Abbe's sum over the points of the source that lie 4 frequencies apart."""
    pupil, spectrum = pupil_on_lattice(len(given)), np.fft.fft2(given)
    steps = range(-44, 45, 4)
    source = [(b, a) for a in steps for b in steps if a * a + b * b <= (0.7 * 64) ** 2]
    fields = (np.fft.ifft2(spectrum * np.roll(pupil, shift, (0, 1))) for shift in source)
    return np.asarray(sum(abs(field) ** 2 for field in fields) / len(source))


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
    "microscope": Job(9, lambda run: np.array(0.52 + 1e-6 * run), microscope, spread),
    "incoherent": Job(9, lambda run: picture(512), incoherent, spread),
    "partial": Job(3, lambda run: picture(256), partial, spread),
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
