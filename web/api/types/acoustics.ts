import type { Complex, ComplexArray, ComplexTerm, Numbers } from "./common.js";

// Everything is dimensionless: the radius is 1 and ρ₀ = c = 1. The time factor is exp(+iωt).

/** A velocity Σ c_j R_{2j}^{0,α}. */
export interface Profile {
  alpha?: number;
  coefficients: Numbers;
  /**
   * The focal length F, at least 0.05: the velocity gains the factor exp(ik(sqrt(F² + ρ²) - F)).
   * The cap, the series and the impulse response refuse it.
   */
  focus?: number;
  /** Of an annulus, 0.001 to 0.99: v is 0 within this radius. The cap and the series refuse it. */
  inner?: number;
}

export interface FocalZone {
  /** Of the peak on the axis. */
  distance: number;
  /** |p| there. */
  gain: number;
  /** The axis is within 6 dB of the peak from here, which may be 0, to `to`. */
  from: number;
  to: number;
  /** Across the peak, between the first points that are 6 dB down. */
  width: number;
}

export interface ComplexNumbers {
  re: Numbers;
  im: Numbers;
}

export interface PistonLoads {
  edgePressure: Complex;
  /** ∫ p dS over the part that moves. */
  force: Complex;
  /** ∫ p v* dS, without a factor ½. */
  power: Complex;
}

export interface FarField {
  /** Far away p → amplitude · exp(-ikr)/r. */
  amplitude: ComplexArray;
  /** ∫ |amplitude|² dΩ, without a factor ½. */
  power: number;
  /** The directivity index in dB; -Infinity for a null on the axis. */
  index: number;
}

/** The result of an inverse problem. Regularisation is automatic. */
export interface Estimate {
  /** Coefficients of R·exp(imθ); a symmetric profile has n = 0, 2, 4, ... and m = 0. */
  terms: Required<ComplexTerm>[];
  /** The standard deviation of each term. */
  errors: Float64Array;
  /** The model's pressure at the measuring points. */
  fitted: ComplexArray;
  /** |fitted - pressure| / |pressure|. */
  residual: number;
  /** The expected relative error of the profile, if the model holds. */
  uncertainty: number;
  condition: number;
  singularValues: Float64Array;
  /** Tikhonov's parameter over the largest singular value. */
  regularization: number;
  /** How many terms the data determine. */
  resolved: number;
  /**
   * With the option `checkTime`: the sign in exp(±iωt) that the data seem to have. It is "minus" if
   * the residual is above 2.5 % and the complex conjugate of the pressure more than halves it.
   */
  time?: "plus" | "minus";
}

/** How a table holds the pressure. `time` is the sign in its time factor exp(±iωt). */
export interface PressureLayout {
  /** Real and imaginary part (the default), or level in dB and phase in degrees. */
  format?: "parts" | "level";
  /** Default: "plus". */
  time?: "plus" | "minus";
  /** The amplitude of 0 dB. Default: 1. */
  reference?: number;
}

/** Air or water at 20 °C, soft tissue, or in kg/m³ and m/s with the RMS pressure of 0 dB (default 20e-6 Pa). */
export type AcousticMedium =
  "air" | "water" | "tissue" | { density: number; speed: number; reference?: number };

/** What the API's 1 of each quantity is in SI units. Amplitudes are peak values. */
export interface AcousticUnits {
  length: number;
  time: number;
  /** The frequency at which ka = 1, so that ka is a frequency over this. */
  frequency: number;
  velocity: number;
  volumeVelocity: number;
  pressure: number;
  force: number;
  /** The time average, with its factor ½. */
  power: number;
  impedance: number;
  /** The peak pressure of 0 dB. */
  reference: number;
  /** In dB/(cm·MHz). A medium of A such units has the `attenuation` ka · A over this. */
  attenuation: number;
}

export interface DiskProblem {
  ka: number;
  /** "gradient": ∂p/∂z = -i·ka·v on a disk in free space. "pressure": p on a baffled disk. */
  wanted: "gradient" | "pressure";
  /** The wanted function, as coefficients of the classical R_{2j}^0. */
  target: Numbers | ComplexNumbers;
  /** The outer radius, 1 or more, of a rigid open baffle; ka · baffle ≤ 1000. For "gradient". */
  baffle?: number;
  /** Of a ring radiator, 0.001 to 0.99: it stands still within this radius. For "gradient". */
  inner?: number;
  /** Default: as many as the problem needs; `error` says how far they solve it. */
  terms?: number;
  /** "powers" are the (1-ρ²)^(l±1/2) of Streng and Mellow. Default: "zernike". */
  trial?: "zernike" | "powers";
}

export interface DiskSolution {
  /** +1/2 if the solution is a pressure, -1/2 if it is a gradient. */
  alpha: number;
  /**
   * Of R_{2l}^{0,α}(ρ/baffle). With a baffle or a ring they hold the smooth part of the pressure, and
   * diskPressure gives all of it.
   */
  coefficients: ComplexArray;
  trialCoefficients: ComplexArray;
  /**
   * The largest mismatch with the target, relative to its peak. With a baffle or a ring, also the
   * pressure left in the plane beyond the edge, relative to that on the disk.
   */
  error: number;
  condition: number;
  /** Where it moves: on both faces, or on the front in an infinite baffle; so is the power. */
  force: Complex;
  power: Complex;
  volumeVelocity: Complex;
  /** power / (area · |mean velocity|²); Infinity if the disk moves no net volume. */
  impedance: Complex;
}

/** `ka` is formed with the sphere's radius; `angle` is the cap's half angle in radians. */
export interface Cap {
  ka: number;
  angle: number;
}

export interface AcousticsApi {
  /** Equation (18) for a baffled piston, at w ≥ 0 from the axis and z ≥ 0; [z][w]. `attenuation` is in nepers a radius, up to 10. */
  pistonPressure(
    profile: Profile,
    at: { ka: number; w: Numbers; z: Numbers; attenuation?: number },
  ): ComplexArray;
  /** The pressure on the axis by another route: (20) and Theorem 7.1. */
  pistonAxialPressure(profile: Profile, at: { ka: number; z: Numbers }): ComplexArray;
  /** (97), (99) and (101). */
  pistonLoads(profile: Profile, ka: number): PistonLoads;
  /** The same by Theorem 8.1, for ka ≤ 25. `error` estimates its relative rounding error. */
  pistonLoadsSeries(profile: Profile, ka: number): PistonLoads & { error: number };
  /** power / (area · |mean v|²); Infinity if the profile moves no net volume. */
  pistonImpedance(profile: Profile, ka: number): Complex;
  /** At `angles` from the axis, in radians within ±π/2. */
  pistonFarField(profile: Profile, at: { ka: number; angles: Numbers }): FarField;
  /** Of the potential p/ik; ±Infinity at an instant where it diverges. */
  pistonImpulseResponse(profile: Profile, at: { w: number; z: number; t: Numbers }): Float64Array;
  /** The full angle in radians at which the far field is first `drop` dB below the axis, if ever. */
  pistonBeamwidth(profile: Profile, at: { ka: number; drop: number }): number | null;
  /** The peak by the focus, or the last one of a flat piston; null if the axis has no peak. */
  pistonFocalZone(profile: Profile, at: { ka: number; attenuation?: number }): FocalZone | null;
  /**
   * The pulse for the velocity cos(ka·t) under a Gaussian that is 1 to 100 `cycles` wide at half
   * height: `re` is p(t), and the magnitude its envelope. `attenuation`, up to 2.5, is that at ka.
   */
  pistonBurst(
    profile: Profile,
    at: { ka: number; cycles: number; w: number; z: number; t: Numbers; attenuation?: number },
  ): ComplexArray;
  /** (1-ρ²)^α exp(-ρ²/width²), expanded to rounding. */
  gaussianProfile(width: number, alpha?: number): { alpha: number; coefficients: Float64Array };

  /** A piston's profile from the pressure on its axis. `terms` defaults to 8. */
  estimateProfile(
    data: { ka: number; z: Numbers; pressure: ComplexNumbers },
    options?: { alpha?: number; terms?: number; checkTime?: boolean },
  ): Estimate;
  /**
   * The same from `response`, as pistonImpulseResponse gives it at one point. The samples do not
   * depend on the radii outside `seen`.
   */
  estimateFromImpulse(
    data: { w: number; z: number; t: Numbers; response: Numbers },
    options?: { alpha?: number; terms?: number },
  ): Estimate & { seen: { from: number; to: number } };
  /** Any baffled velocity from the pressure at points (x[i], y[i], z). `maxOrder` defaults to 6. */
  estimateFromPlane(
    data: { ka: number; x: Numbers; y: Numbers; z: number; pressure: ComplexNumbers },
    options?: { alpha?: number; maxOrder?: number; checkTime?: boolean },
  ): Estimate;
  /** Direct quadrature of Rayleigh's integral at the points (x[i], y[i], z), z ≥ 0.01. */
  rayleighPressure(
    velocity: { alpha?: number; terms: ComplexTerm[] },
    at: { ka: number; x: Numbers; y: Numbers; z: number },
  ): ComplexArray;

  /** The design problems of section 10. */
  solveDisk(problem: DiskProblem): DiskSolution;
  /** The field of the solution in front of the disk; [z][w]. Fails unless it has converged. */
  diskPressure(problem: DiskProblem, at: { w: Numbers; z: Numbers }): ComplexArray;
  /** At `angles` within ±π, or ±π/2 for a wanted pressure. Fails unless it has converged. */
  diskFarField(problem: DiskProblem, angles: Numbers): FarField;
  /** On the rings between ascending `edges`, by Theorem 10.2. Fails unless it has converged. */
  diskRings(
    problem: DiskProblem,
    edges: Numbers,
  ): { force: ComplexArray; volumeVelocity: ComplexArray };

  /** At the points (r[i], theta[i]), with r ≥ 1 and theta in radians from the cap's axis. */
  capPressure(profile: Profile, cap: Cap, at: { r: Numbers; theta: Numbers }): ComplexArray;
  /** The far field at the angles theta, with the power over the full sphere. */
  capFarField(profile: Profile, cap: Cap, theta: Numbers): FarField;
  /** As pistonBeamwidth. */
  capBeamwidth(profile: Profile, cap: Cap, drop: number): number | null;
  /** The far field of the baffled piston with the cap's area and profile, in the sphere's units. */
  equalAreaFarField(profile: Profile, cap: Cap, angles: Numbers): FarField;
  /** The angles θ at which the cap's profile has the radii ρ = sin(θ/2)/sin(θ₀/2). */
  capAngles(cap: Cap, rho: Numbers): Float64Array;
  /** A cap's profile from the pressure at the points (r[i], theta[i]). `terms` defaults to 8. */
  estimateCapProfile(
    cap: Cap,
    data: { r: Numbers; theta: Numbers; pressure: ComplexNumbers },
    options?: { alpha?: number; terms?: number; checkTime?: boolean },
  ): Estimate;

  /**
   * A table of `coordinates` columns (default 1) and the pressure: real and imaginary part, or
   * level in dB re the amplitude `reference` (default 1) and phase in degrees. `time` is the sign
   * in the file's time factor exp(±iωt); the result has "plus".
   */
  readPressure(
    bytes: Uint8Array,
    layout?: PressureLayout & { coordinates?: number },
  ): { coordinates: Float64Array[]; pressure: ComplexArray };
  /** CSV text that readPressure reads back. `names` head the coordinates; default x1, x2, x3. */
  writePressure(
    table: { coordinates: Numbers[]; pressure: ComplexNumbers },
    layout?: PressureLayout & { names?: string[] },
  ): string;
  /** FRD text: the frequency in Hz, the level in dB re the amplitude `reference`, and the phase. */
  writeResponse(
    response: { frequency: Numbers; pressure: ComplexNumbers },
    options?: { reference?: number; comment?: string },
  ): string;
  /** SI units for a radiator of `radius` m whose velocity 1 is a peak of `velocity` m/s (default 1). */
  acousticUnits(radiator: {
    medium: AcousticMedium;
    radius: number;
    velocity?: number;
  }): AcousticUnits;
  /** Adds seeded white noise whose RMS is `snr` dB below that of the pressure. */
  withNoise(pressure: ComplexNumbers, snr: number, seed?: number): ComplexArray;
}
