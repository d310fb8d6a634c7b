#include "zernike/io/file_content.hpp"

#include "text_file.hpp"

namespace zernike {

Bytes FileContent::text() const {
  if (layout) io::unreadable({"the file is an image, not text"});
  return bytes;
}

}  // namespace zernike
