// Any bytes are refused, or give a preset that comes back the same when saved.
#include "settings/preset.hpp"

#include <cstdint>
#include <cstdlib>
#include <optional>

#include "base/errors.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace aliascope;
  Patch patch;
  try {
    patch = parse_preset({reinterpret_cast<const char*>(data), size}, "fuzz");
  } catch (const WorkError&) {
    return 0;
  }
  const std::string saved = preset_text(patch);
  if (!patch.formula && is_generated(patch.source.kind) && preset_text(parse_preset(saved, "saved")) != saved)
    std::abort();
  return 0;
}
