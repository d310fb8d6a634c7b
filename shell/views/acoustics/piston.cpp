// A baffled piston: its field, its directivity and response, its loads, and its pulses.
#include <cmath>

#include "views/acoustics/parts/loudspeaker.hpp"
#include "views/acoustics/parts/piston_parts.hpp"
#include "zernike/acoustics/beam.hpp"
#include "zernike/acoustics/units.hpp"
#include "zernike/text.hpp"

namespace zernike::shell {

using namespace sound;

namespace {

// Attenuation grows in proportion to the frequency.
Loudspeaker loudspeakerOf(const Piston& piston) {
  const Profile& profile = piston.profile;
  const double loss = piston.attenuation / piston.units.ka;
  return {piston.units,
          "piston",
          "baffled piston",
          pi / 2,
          0,
          [profile](double ka, Numbers angles) { return pistonFarField(profile, ka, angles); },
          [profile](double ka, double drop) { return pistonBeamwidth(profile, ka, drop); },
          [profile, loss](double ka, double r, double angle) {
            return pistonPressure(profile, ka, Vector{r * std::sin(angle)},
                                  Vector{r * std::cos(angle)}, loss * ka)[0];
          },
          concat({"zernike.pistonFarField(", profileScript(profile), ", { ka, angles })"}),
          concat({"zernike.pistonPressure(", profileScript(profile),
                  ", { ka, w: [r * Math.sin(angle)], z: [r * Math.cos(angle)]",
                  loss > 0 ? concat({", attenuation: ", loss, " * ka"}) : "", " })"})};
}

void addDoubts(const Inputs& in, const Piston& piston, Figure& figure) {
  if (piston.profile.focus) {
    const bool shown = !in.is("show", "field") && !in.is("show", "burst");
    figure.addNote(shown ? Tone::warning : Tone::plain,
                   "Past a focus the axis goes dark and bright with frequency, and the mean "
                   "velocity cancels. Beamwidth, directivity index and impedance swing with them.");
  }
  if (!piston.units.physical) return;
  if (in.is("medium", "tissue") && piston.attenuation == 0) {
    figure.advise(Tone::plain, "This tissue absorbs nothing yet.",
                  concat({"Use ", softTissueAttenuation, " dB/(cm·MHz)"}),
                  concat({"attenuation=", softTissueAttenuation}));
  }
  if ((in.is("medium", "water") || in.is("medium", "air")) &&
      in.real("attenuation") == softTissueAttenuation) {
    figure.advise(Tone::warning, "The attenuation is that of soft tissue.", "Use none",
                  "attenuation=0");
  }
}

Figure compute(const Inputs& in) {
  const Piston piston = pistonOf(in);
  const Loudspeaker speaker = loudspeakerOf(piston);
  Figure figure = soundFigure(
      piston.units,
      concat({" Impedance is power over area and mean velocity².",
              piston.attenuation > 0 ? " Loads and directivity leave out the attenuation." : ""}));
  addLoadReadouts(figure, in, piston);
  addLoudspeakerReadouts(figure, speaker);
  if (in.is("show", "field")) showPistonField(figure, in, piston);
  if (in.is("show", "directivity")) showDirectivity(figure, in, speaker);
  if (in.is("show", "response")) showResponse(figure, in, speaker);
  if (in.is("show", "loads")) showLoads(figure, in, piston);
  if (in.is("show", "impulse")) showImpulse(figure, in, piston);
  if (in.is("show", "burst")) showBurst(figure, in, piston);
  if (!in.is("show", "loads")) addProfilePlot(figure, piston.profile, piston.units);
  addDoubts(in, piston, figure);
  return figure;
}

std::string download(const Inputs& in, std::string_view fileName) {
  return responseText(in, loudspeakerOf(pistonOf(in)), fileName);
}

Parameters focusParameters() {
  return onlyWhen(
      "show", {"field", "directivity", "response", "loads", "burst"},
      {toggle("focused", "Focused", false)
           .help("The rim moves ahead of the centre, as behind a lens, so that all waves meet."),
       real("focus", "Focal length F", 2)
           .range(shortestFocus, 1000)
           .slider(0.5, 30)
           .logarithmic()
           .unit("a")
           .when("focused", {"true"})
           .when("units", {"ka"})
           .help("The distance at which the waves from all parts arrive in phase."),
       real("focal-length", "Focal length F", 100)
           .range(0.01, 1e5)
           .slider(5, 500)
           .logarithmic()
           .unit("mm")
           .when("focused", {"true"})
           .when("units", {"physical"})
           .help("The same in physical units; it stays as the radius changes.")});
}

Parameters fieldParameters() {
  Parameters map = mapParameters(4);
  map[1].conditions.push_back({"range", {"depth"}});
  map.insert(map.begin() + 1,
             choice("range", "Map reaches", "depth",
                    {{"depth", "A set depth"}, {"focus", "Past the focus"}})
                 .when("show", {"field"})
                 .help("Past the focus, the map takes in the whole focal zone, wherever that is."));
  return map;
}

}  // namespace

View pistonView() {
  View view{"piston",
            "Baffled piston",
            Group::acoustics,
            1,
            "The sound of a loudspeaker or transducer in a wall",
            "p = (iρ_{0}ck/2π) ∫∫ v exp(−ikr)/r dS,  v = Σ c_{j} R_{2j}^{0,α}(ρ)",
            "A hard edge sends out a wave of its own, which makes nulls on the axis and side "
            "lobes; raise α and they fade."};
  view.parameters = Parameters{
      choice("show", "Show", "field",
             {{"field", "Field and directivity"},
              {"directivity", "Polar plot and beamwidth"},
              {"response", "Frequency response"},
              {"loads", "Loads against frequency"},
              {"impulse", "Impulse response"},
              {"burst", "Tone burst"}})
          .help("The sound in space, against frequency or in time, or its reaction on the piston."),
      mediumParameters(20, "Radius a"),
      real("attenuation", "Attenuation", 0)
          .range(0, 100)
          .slider(0, 3)
          .unit("dB/(cm·MHz)")
          .when("units", {"physical"})
          .help("Soft tissue has about 0.5. It grows in proportion to the frequency."),
      loudspeakerParameters(90),
      onlyWhen("show", {"impulse", "burst"}, listenerParameters()),
      real("cycles", "Cycles in the burst", 3)
          .range(1, 100)
          .slider(1, 20)
          .framing()
          .when("show", {"burst"})
          .help("Its envelope is a Gaussian, and holds so many cycles above half its height."),
      alphaParameter(0).section("Velocity"),
      innerParameter("Within it the piston stands still, which makes it an annulus."),
      focusParameters(),
      profileParameters("1", ""),
      checkParameter("Compare with (20) and Theorem 7.1 on the axis, with the series of "
                     "Theorem 8.1, and with the power in the far field.")
          .expert("Plots"),
      fieldParameters(),
      sweepParameter(mostKa).when("show", {"loads"}),
  };
  view.presets = {
      {"Rigid", ""},
      {"Simply supported", "alpha=1&coefficients=2"},
      {"Clamped", "alpha=2&coefficients=3"},
      {"Gaussian", "shape=gaussian"},
      {"Edge-singular", "alpha=-0.5&coefficients=0.5"},
      {"Loudspeaker in air", "units=physical&radius=80&frequency=4000&quantity=level"},
      {"Polar plot of a woofer", "show=directivity&units=physical&radius=80&frequency=4000"},
      {"Response of a woofer", "show=response&units=physical&radius=80&frequency=4000"},
      {"Annulus", "inner=0.7"},
      {"Ultrasound in water",
       "units=physical&medium=water&radius=6.35&frequency=2250000&range=focus"},
      {"Focused in tissue",
       "units=physical&medium=tissue&attenuation=0.5&radius=10&frequency=2000000&focused=true&"
       "focal-length=50&range=focus&reach=1.2"},
      {"Tone burst in tissue",
       "show=burst&units=physical&medium=tissue&attenuation=0.5&radius=10&frequency=2000000&"
       "focused=true&focal-length=50&w=0&z=5"},
      {"Where the series fails", "show=loads&check=true&ka=20&sweep=25"},
      {"Impulse response", "show=impulse"}};
  view.compute = compute;
  view.download = download;
  view.coarseFirst = true;
  return view;
}

}  // namespace zernike::shell
