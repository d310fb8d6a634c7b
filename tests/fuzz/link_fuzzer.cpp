// Any text opens as a valid state, and the link of that state opens as the same one.
#include <cstdlib>

#include "state/link.hpp"
#include "state/session.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace zernike::shell;
  Session session;
  session.open(parseLink({reinterpret_cast<const char*>(data), size}));
  if (!(stateOf(linkOf(session.state())) == session.state())) std::abort();
  return 0;
}
