#include "zernike/text.hpp"

namespace zernike {

void Piece::appendTo(std::string& text) const {
  if (isNumber_) {
    text += exactText(number_);
  } else {
    text += word_;
  }
}

std::string concat(Pieces pieces) {
  std::string text;
  for (const Piece& piece : pieces) piece.appendTo(text);
  return text;
}

}  // namespace zernike
