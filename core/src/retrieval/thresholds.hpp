// The numbers by which a retrieval accepts, masks, searches and judges. Most are empirical: the
// comment gives the reason for their size. Lengths across the image are in λ/NA.
#pragma once

namespace zernike::retrieval::threshold {

// The input

/// Past this pixel size the field itself is undersampled.
inline constexpr double coarsestPitch = 0.5;
/// A narrower image cannot hold the core of the spot and its first ring.
inline constexpr int leastPixels = 8;
inline constexpr double leastWidth = 3;
/// Waves of defocus. Closer slices act as one plane; a longer step leaves one slice with a spot.
inline constexpr double leastSpan = 0.1, mostStep = 5;
/// A wider bead hides the point-spread function.
inline constexpr double widestBead = 2;
/// Waves from focus of each image of a star, whose window and work grow with the square of it, and
/// the radius that allows. Its fringes are wide, so it bears coarser pixels.
inline constexpr double mostStarDefocus = 20, widestStar = 64, coarsestStarPitch = 1;
/// In Airy units. The work grows with its square, and a wider pinhole hardly sections.
inline constexpr double widestPinhole = 5;

// Finding the bead

/// In σ of the noise, which does not reach these even among millions of pixels.
inline constexpr double spikeSigmas = 6, beadSigmas = 8;
/// A spike exceeds its neighbours this many times more than the Airy pattern can.
inline constexpr double spikeRatio = 3;
/// Fractions of a brighter bead: fainter peaks may be its rings, do less harm than masking them
/// would, and do not count against it in the choice of the bead.
inline constexpr double faintestBead = 0.01, faintestMasked = 0.03, faintestRival = 0.1;
/// A peak this near a brighter one is part of it: always, if it is not compact, or if no dark gap
/// parts them. Rings and the lobes of an aberrated spot reach that far.
inline constexpr double coreReach = 3, ringReach = 9, lobeReach = 15;
/// A bead, unlike an arc of a ring, falls to this fraction at this radius all around.
inline constexpr double compactLevel = 0.4, compactRadius = 1.3;
/// An even field is nowhere darker than this fraction of its peak at the core's reach.
inline constexpr double flatLevel = 0.7;
/// A spot with less of its light in the core is spread: about 0.3 waves RMS of any low mode do
/// that. One wave of a tetrapod keeps most of its light within `widestSpread`.
inline constexpr double coreFraction = 0.6, widestSpread = 20;
/// Bounds the comparison of every bead with every other.
inline constexpr int mostBeads = 200;
/// More pixels at the highest value are a plateau of clipping. Integers tie by chance, and ideal
/// data by their eightfold symmetry.
inline constexpr int integerTies = 3, symmetricTies = 8;
/// A saturation within this many σ of the background leaves no bead to fit.
inline constexpr double saturationSigmas = 5;

// The windows

/// The radius holds the rings of a focused spot, and the work grows with its square.
inline constexpr double leastRadius = 6.2, mostRadius = 12;
/// Waves of defocus, slices, binned pitch, and margin around the geometric shadow. The fine window
/// keeps nearly all that the stack tells, and the coarse one what a search needs.
inline constexpr int fineSlices = 41, coarseSlices = 7;
inline constexpr double fineDefocus = 5, finePitch = 0.3, fineMargin = 3, coarseDefocus = 1.7,
                        coarsePitch = 0.46, coarseMargin = 2.5;
/// With fewer pixels for each unknown, too little is left to measure the noise.
inline constexpr double pixelsPerUnknown = 3;

// The search

/// Higher modes are left to the refinement, and the starts are bounded, to save time.
inline constexpr int searchOrder = 8, mostStarts = 24;
/// Below this misfit the ENZ estimate locates the bead better than the leading term does.
inline constexpr double usableEnzMisfit = 0.3;
/// Ratios of cost. Rough fits of one minimum differ by up to 3%.
inline constexpr double lowerCost = 0.97, sameCost = 1.03;
/// A larger misfit may be a false minimum, so more starts must agree on it.
inline constexpr int agreeingStarts = 2, agreeingInDoubt = 4;
inline constexpr double doubtfulMisfit = 0.15;
/// One step of waves RMS, of position and of blur, within which the model is roughly linear.
inline constexpr double longestPhaseStep = 0.15, longestShift = 0.5, longestBlurStep = 0.02;
/// The grid of astigmatic and tetrapod starts, in waves RMS, and how many of the best are followed.
inline constexpr double engineeredStep = 0.2, mostEngineered = 1.15;
inline constexpr int engineeredStarts = 4;
/// Single precision cannot tell smaller misfits apart.
inline constexpr double misfitResolution = 3e-6;

// The refinement

/// At α = -1/2 the pupil's energy is infinite, and at 8 the outer half of the radius is nearly
/// dark.
inline constexpr double leastAlpha = -0.45, mostAlpha = 8;
/// χ² to gain, 3σ, before amplitude terms may move α from that of the leading term.
inline constexpr double alphaGain = 9;
/// χ² that chance does not reach: a ramp or a drift must gain this, and a fraction of the excess.
inline constexpr double significantGain = 30, rampExcess = 0.1, driftExcess = 0.3;
/// Only a failed fit gives more drift from the focus to the last plane, or a steeper phase.
inline constexpr double mostDrift = 4, steepestSlope = 150;
/// Below this defocus in radians for one σ of a bead's thickness, it lowers the peak by under 2%.
inline constexpr double thinBead = 0.5;
/// Modes this many degrees higher are tried, to see how far the others move: two more of each m.
inline constexpr int furtherOrders = 4;
/// No camera has less noise than this fraction of the peak, and single precision has as much.
inline constexpr double leastNoise = 1e-5;
/// Squared residuals in σ² that are not noise: left out of its estimate, and masked if they also
/// outweigh their neighbours, as an error of the smooth model would not.
inline constexpr double clippedScore = 25, outlierScore = 36, outlierContrast = 2.5;
/// Evidence of more than noise: a correlation of neighbours in σ, or a χ² for each degree of
/// freedom past the few per cent to which the noise is measured.
inline constexpr double correlationSigmas = 5, excessChiSquared = 1.15;

// The verdict

/// The unexplained fraction of the data that prompts a check of the optics, makes a fit fair, earns
/// a warning, and makes it poor. The misfit shows a false minimum sooner.
inline constexpr double someStructure = 0.01, fairStructure = 0.05, warnedStructure = 0.15,
                        poorStructure = 0.3, poorMisfit = 0.22;
/// Uncertainties in waves: a fifth and two fifths of Maréchal's limit of 0.075.
inline constexpr double goodUncertainty = 0.015, fairUncertainty = 0.03;
/// Other optics are suggested if they leave this fraction of the misfit, and differ by nearly the
/// finest step of their search or more.
inline constexpr double fairRescaling = 0.85, poorRescaling = 0.65, leastSlip = 0.04;
/// Variances of the blur. No bead gives a negative one; 0.2 is that of the widest bead allowed.
inline constexpr double leastBlur = -0.004, fairBlur = 0.1, poorBlur = 0.2;
/// In λ/NA. Beads for this purpose are smaller than the spot, so more blur has another cause.
inline constexpr double implausibleBead = 0.8;
/// A widefield slice holds the same light at any defocus that keeps it in the window. A confocal or
/// two-photon one keeps less than this fraction, at this many waves.
inline constexpr double sectionedLight = 0.4, sectionedDefocus = 0.75;
/// The χ² that the bead's light must explain, far more than the unknowns can take from noise.
inline constexpr double leastSignal = 500;
/// The intensity needs a pitch of 0.25, but has little power near its cut-off.
inline constexpr double undersampledPitch = 0.3;
/// With fewer planes, a minimum that only one start reached is not trusted.
inline constexpr int safePlanes = 5;

}  // namespace zernike::retrieval::threshold
