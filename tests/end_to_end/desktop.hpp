// A real X server without a screen, and a user's hands and eyes on it.
#pragma once

#include <cstdint>
#include <optional>

#include "end_to_end/x11_peer.hpp"
#include "support/process.hpp"

namespace support {

struct PixelBox {
  int left, top, right, bottom;

  // The part between these shares of its width.
  [[nodiscard]] PixelBox columns(double from, double to) const {
    return {left + static_cast<int>(from * (right - left)), top, left + static_cast<int>(to * (right - left)),
            bottom};
  }
  bool operator==(const PixelBox&) const = default;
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
  static unsigned long window();

  // Controls are found by name, in the window's own map of them. These wait for one, and throw if it never
  // comes.
  [[nodiscard]] PixelBox box(const std::string& name) const;
  void click(const std::string& name, int button = 1) const;
  void click(PixelBox place, int button = 1) const;

  // Types the line, and presses Return.
  void type(const std::string& line) const;

  // Whether a control of that name is on screen now.
  [[nodiscard]] bool has(const std::string& name) const { return find(name).has_value(); }

  // Every text that is on screen now, one a line; and whether these words come to be among them.
  [[nodiscard]] std::string texts() const;
  [[nodiscard]] bool says(const std::string& words) const;

  [[nodiscard]] long frames_drawn() const;

  // How many pixels of that colour are on the screen now.
  [[nodiscard]] int count(std::uint32_t colour, PixelBox region) const;

  // Waits until that number is in a range.
  [[nodiscard]] bool shows(std::uint32_t colour, PixelBox region, int least, int most = 1 << 30) const;

  // Waits until that number has stopped changing much, and returns it.
  [[nodiscard]] int settled_count(std::uint32_t colour, PixelBox region) const;

 private:
  [[nodiscard]] std::optional<PixelBox> find(const std::string& name) const;
  void let_window_catch_up() const;

  TempFolder folder_;
  std::string map_path_ = folder_ / "controls";
  Child server_;
  std::optional<Child> app_;
};

}  // namespace support
