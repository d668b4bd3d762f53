// A real X server without a screen, and a user's hands and eyes on it.
#pragma once

#include <cstdint>
#include <optional>

#include "end_to_end/x11_peer.hpp"
#include "support/process.hpp"

namespace support {

struct PixelBox {
  int left, top, right, bottom;
};

namespace rgb {
inline constexpr std::uint32_t clean = 0x58acff, alias = 0xff943d, selected = 0x2f6eb4, panel = 0x1e222a,
                               banner = 0x5c4616;
}

class Desktop {
 public:
  explicit Desktop(int width = 1280, int height = 800);

  // Starts the real binary and waits until it has drawn a spectrum.
  Child& launch(const Arguments& arguments, const std::string& folder = "");

  static void xdotool(const Arguments& arguments);
  static void click(int x, int y, int button = 1);
  static void type(const std::string& line);
  static unsigned long window();

  // How many pixels of that colour are on the screen now.
  [[nodiscard]] int count(std::uint32_t colour, PixelBox region) const;

  // Waits until that number is in a range.
  [[nodiscard]] bool shows(std::uint32_t colour, PixelBox region, int least, int most = 1 << 30) const;

  // Waits until that number has stopped changing much, and returns it.
  [[nodiscard]] int settled_count(std::uint32_t colour, PixelBox region) const;

 private:
  TempFolder folder_;
  Child server_;
  std::optional<Child> app_;
};

}  // namespace support
