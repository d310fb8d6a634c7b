// Shows a list of coefficients in another scheme, normalisation or unit.
#include <cmath>

#include "views/measurement/parts/measured.hpp"
#include "views/plotting/images.hpp"
#include "zernike/basis/annular.hpp"
#include "zernike/basis/disk.hpp"
#include "zernike/basis/rms.hpp"

namespace zernike::shell {
namespace {

constexpr std::string_view example =
    "Wavelength: 632.8 nm\nNormalisation: peak\nFringe index, value (waves)\n"
    "2, 0.1\n4, 0.05\n5, 0.12\n6, -0.04\n7, 0.02\n8, 0.15\n9, -0.08\n10, 0.03\n11, 0.06\n16, "
    "0.02\n";

Assumptions assumptionsOf(const Inputs& inputs) {
  Assumptions assumptions;
  if (!inputs.is("file-scheme", "ask"))
    assumptions.scheme = schemeNamed(inputs.choice("file-scheme"));
  if (inputs.is("file-normalisation", "rms")) assumptions.normalisation = Normalisation::rms;
  if (inputs.is("file-normalisation", "peak")) assumptions.normalisation = Normalisation::peak;
  if (inputs.file("listing") == nullptr) return assumptions;
  assumptions.first = pickOf(inputs, "first");
  assumptions.set = pickOf(inputs, "set");
  return assumptions;
}

CoefficientFile listingOf(const Inputs& inputs) {
  const Dataset* file = inputs.file("listing");
  const Bytes given(reinterpret_cast<const std::uint8_t*>(example.data()), example.size());
  CoefficientFile listing =
      readCoefficients(file != nullptr ? file->content.text() : given, assumptionsOf(inputs));
  if (file != nullptr)
    listing.notes.insert(listing.notes.begin(), file->content.notes.begin(),
                         file->content.notes.end());
  return listing;
}

Figure askForScheme() {
  Figure figure;
  figure.addNote(Tone::warning,
                 "The list has bare indices and does not say how they count. Which scheme is it? "
                 "Use a button, or the setting under \"Reading the file\".");
  Table table{"schemes", "What an index means in each scheme", {"index"}};
  for (const Scheme scheme : allSchemes) {
    table.columns.emplace_back(titleOf(scheme));
    figure.actions.push_back(
        {concat({"Read as ", titleOf(scheme)}), concat({"file-scheme=", nameOf(scheme)})});
  }
  for (int index = 0; index <= 12; ++index) {
    std::vector<Cell>& row = table.rows.emplace_back(1, Cell(1.0 * index));
    for (const Scheme scheme : allSchemes) {
      row.emplace_back(index < firstIndex(scheme) ? "not used" : modeName(modeOf(scheme, index)));
    }
  }
  figure.tables.push_back(std::move(table));
  figure.conventions =
      "OpticStudio's Standard terms are Noll's; ophthalmic optics uses ANSI; CODE V and "
      "interferometers use Fringe, or Wyant when they count from 0.";
  figure.script = "const result = zernike.readCoefficients(bytes, { scheme: \"noll\" });";
  return figure;
}

std::string describe(const Inputs& inputs, const CoefficientFile& listing) {
  const Dataset* file = inputs.file("listing");
  return concat(
      {file != nullptr ? file->name + ": " + listing.format : "A made-up example", ", read as ",
       listing.scheme ? titleOf(*listing.scheme) : "(n, m)",
       listing.normalisation == Normalisation::rms ? " terms of unit RMS" : " terms, unnormalised",
       ", in ", symbolOf(listing.coefficients.unit), ".",
       file != nullptr ? "" : " Drop or paste your own listing here."});
}

std::string scriptOf(const Inputs& inputs, const CoefficientFile& listing,
                     const Coefficients& coefficients, const Convention& convention) {
  const Convention read{listing.scheme.value_or(Scheme::noll), listing.normalisation,
                        coefficients.unit};
  const Assumptions given = assumptionsOf(inputs);
  std::string options = js(read);
  if (given.first) options.insert(options.size() - 2, concat({", first: ", *given.first}));
  if (given.set) options.insert(options.size() - 2, concat({", set: ", *given.set}));
  return concat(
      {inputs.file("listing") != nullptr ? "" : concat({"const text = `", example, "`;\n"}),
       "const list = zernike.readCoefficients(",
       inputs.file("listing") != nullptr ? "bytes" : "new TextEncoder().encode(text)", ", ",
       options, ");\nlist.wavelength ||= ", inputs.real("wavelength"),
       ";\nconst result = zernike.convertCoefficients(list, ", js(convention), ");"});
}

void addSum(Figure& figure, const Coefficients& coefficients, const Convention& convention) {
  const double factor = unitFactor(coefficients.unit, convention.unit, coefficients.wavelength);
  const char* unit = symbolOf(convention.unit);
  figure.addPlot(sumPlot("sum", "Sum of the terms", coefficients, convention));
  figure.addReadout("Terms", coefficients.terms.size());
  if (coefficients.alpha != 0) return;  // the modes are then orthogonal only under a weight
  figure.addReadout("RMS without piston", factor * rmsOfTerms(coefficients.terms), unit);
  figure.addReadout("RMS without piston and tilt", factor * rmsOfTerms(coefficients.terms, 2),
                    unit);
}

Figure compute(const Inputs& inputs) {
  CoefficientFile listing;
  try {
    listing = listingOf(inputs);
  } catch (const SchemeNeeded&) {
    return askForScheme();
  } catch (const ChoiceNeeded& needed) {
    return askForChoice(*inputs.file("listing"), needed);
  }
  Figure figure;
  addReading(figure, describe(inputs, listing), listing.notes, listing.warnings);
  Coefficients coefficients = listing.coefficients;
  completeUnits(figure, inputs, coefficients);
  const Convention convention = conventionOf(inputs, coefficients);
  if (isFringe(convention.scheme) && convention.normalisation == Normalisation::rms) {
    figure.addNote(Tone::warning,
                   "Fringe and Wyant lists are usually not normalised, but these values are RMS.");
    figure.actions.push_back({"Use peak values", "normalisation=peak"});
  }
  figure.addPlot(coefficientBars(coefficients, convention));
  addSum(figure, coefficients, convention);
  figure.tables.push_back(coefficientTable(coefficients, convention));
  figure.order = {"bars", "coefficients", "sum"};
  figure.companion = "sum";
  figure.downloads.push_back(coefficientDownload());
  figure.conventions = conventionsText(coefficients, convention);
  figure.script = scriptOf(inputs, listing, coefficients, convention);
  if (!inputs.toggle("tilt")) {
    coefficients.uncertainties.clear();
    std::erase_if(coefficients.terms, [](const RealTerm& term) { return term.n == 1; });
  }
  addPsfAction(figure, coefficients, listing.format, coefficients.quantity == Quantity::surface,
               listing.diameter);
  return figure;
}

std::string download(const Inputs& inputs, std::string_view /*fileName*/) {
  Coefficients coefficients = listingOf(inputs).coefficients;
  Figure unseen;
  completeUnits(unseen, inputs, coefficients);
  return writeCoefficients(coefficients, conventionOf(inputs, coefficients));
}

Parameters parameters() {
  return {
      file("listing", "Coefficients")
          .help("An OpticStudio, CODE V, Thorlabs or exported listing, or a table of index, value "
                "or of n, m, value. It never leaves the browser."),
      schemeParameter().section("Convert to"),
      normalisationParameter(),
      unitParameter(Unit::waves),
      toggle("tilt", "Send the tilt to the PSF too", false)
          .help("Tilt only moves the image, but it lowers the Strehl ratio, which is taken on the "
                "axis."),
      choice("file-scheme", "Scheme, if not in the file", "ask",
             {{"ask", "Ask"},
              {"noll", "Noll"},
              {"ansi", "ANSI"},
              {"fringe", "Fringe"},
              {"wyant", "Wyant"}})
          .expert("Reading the file")
          .describesFile()
          .help("How bare indices count. It is never guessed."),
      choice("file-normalisation", "Normalisation, if not in the file", "auto",
             {{"auto", "As usual for the scheme"}, {"rms", "RMS"}, {"peak", "Peak"}})
          .describesFile()
          .help("Usually Noll, ANSI and (n, m) lists are RMS; Fringe and Wyant lists are peak."),
      fileUnitParameter(),
      wavelengthParameter(),
      pickParameter("first", "First index of bare values",
                    "The index of the first value in a list that has no indices. With −1 it is the "
                    "first of the scheme."),
      pickParameter("set", "Set in the file",
                    "Which of several lists in one table, from 0. With −1 it is asked for."),
  };
}

}  // namespace

View convertView() {
  return {"convert",
          "Convert coefficients",
          Group::optics,
          5,
          "A listing in any index scheme, normalisation and unit",
          "c_{peak} = √((2 − δ_{m0})(n + 1)) · c_{RMS} at α = 0",
          "The indices and the values change with the convention; the wavefront does not.",
          parameters(),
          {{"Noll, waves RMS", "scheme=noll&normalisation=rms&unit=waves", true},
           {"ANSI, µm RMS", "scheme=ansi&normalisation=rms&unit=um", true},
           {"Fringe, waves peak", "scheme=fringe&normalisation=peak&unit=waves", true},
           {"Noll, nm RMS", "scheme=noll&normalisation=rms&unit=nm", true}},
          compute,
          download};
}

}  // namespace zernike::shell
