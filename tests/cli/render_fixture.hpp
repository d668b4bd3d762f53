#pragma once

#include "support/expectations.hpp"
#include "support/sound_files.hpp"

namespace support {

class RenderFixture : public testing::Test {
 protected:
  Outcome try_render(const Arguments& options = {}) {
    return run_app(Arguments{"render", in, out} + options);
  }

  Sound render(const Arguments& options = {}) {
    EXPECT_TRUE(succeeds(try_render(options)));
    return read_sound(out);
  }

  Sound render_sound(const Sound& sound, const Arguments& options = {}) {
    write_sound(in, sound);
    return render(options);
  }

  TempFolder folder;
  std::string in = folder / "in.wav", out = folder / "out.wav";
};

}  // namespace support
