#include "zernike/io/file_content.hpp"

#include "text_file.hpp"

namespace zernike {

Bytes FileContent::text() const {
  if (layout) io::unreadable({"the file is an image, not text"});
  return bytes;
}

ChoiceNeeded::ChoiceNeeded(std::string_view option, std::vector<std::string> labels)
    : Error(ErrorCode::unreadableFile,
            concat({"the file holds ", labels.size(), " ", option, "s; choose one with the option ",
                    option, ", from 0 to ", labels.size() - 1})),
      option(option),
      labels(std::move(labels)) {}

int io::chosen(std::string_view option, std::optional<int> given, std::vector<std::string> labels) {
  if (!given && labels.size() > 1) throw ChoiceNeeded(option, std::move(labels));
  requireBetween(option, given.value_or(0), 0, labels.size() - 1.0);
  return given.value_or(0);
}

}  // namespace zernike
