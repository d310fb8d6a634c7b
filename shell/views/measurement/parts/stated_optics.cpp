#include "views/measurement/parts/stated_optics.hpp"

#include <cmath>

namespace zernike::shell {

StatedOptics statedOptics(const Inputs& inputs, const StackFile& stack) {
  StatedOptics stated;
  const auto add = [&](const char* key, const char* name, std::optional<double> value,
                       const char* unit) {
    for (const Parameter& parameter : viewNamed("retrieve").parameters) {
      if (parameter.key != key || !value || *value < parameter.valid.least ||
          *value > parameter.valid.most)
        continue;
      const std::string rounded = roundedText(*value, 5);
      const bool differs = std::abs(inputs.real(key) / *value - 1) > 0.005;
      stated.text += concat({stated.text.empty() ? "" : ", ", name, " ", rounded, unit});
      if (differs) stated.text += concat({" (entered: ", inputs.real(key), ")"});
      stated.sets += concat({key, "=", rounded, "&"});
      stated.differ = stated.differ || differs;
    }
  };
  add("pixel", "pixel size", stack.pixel, " µm");
  add("z-step", "z step", stack.zStep, " µm");
  add("wavelength", "wavelength", stack.wavelength, " µm");
  add("na", "NA", stack.na, "");
  add("index", "index", stack.index, "");
  return stated;
}

void offerStatedOptics(Figure& figure, const StatedOptics& stated, bool asking) {
  figure.addNote(
      Tone::warning,
      concat({"The file states ", stated.text,
              asking ? ". Check the rest under Microscope, and choose: the retrieval starts then."
                     : ". The values entered are used."}));
  figure.actions.push_back({"Use the file's values", stated.sets + "optics=entered"});
  if (asking) figure.actions.push_back({"Keep mine", "optics=entered"});
}

}  // namespace zernike::shell
