#include "support/sound_files.hpp"

#include <stdexcept>

namespace support {

Signal Sound::channel(int index) const {
  Signal one;
  for (std::size_t i = index; i < samples.size(); i += channels) one.push_back(samples[i]);
  return one;
}

void write_sound(const std::string& path, const Sound& sound) {
  SF_INFO info{0, sound.rate_hz, sound.channels, sound.format, 0, 0};
  SNDFILE* const file = sf_open(path.c_str(), SFM_WRITE, &info);
  if (file == nullptr) throw std::runtime_error(path + ": " + sf_strerror(nullptr));
  sf_write_float(file, sound.samples.data(), std::ssize(sound.samples));
  sf_close(file);
}

Sound read_sound(const std::string& path) {
  SF_INFO info{};
  SNDFILE* const file = sf_open(path.c_str(), SFM_READ, &info);
  if (file == nullptr) throw std::runtime_error(path + ": " + sf_strerror(nullptr));
  Sound sound{Signal(info.frames * info.channels), info.channels, info.samplerate, info.format};
  sound.samples.resize(sf_read_float(file, sound.samples.data(), std::ssize(sound.samples)));
  sf_close(file);
  return sound;
}

Sound stereo(const Signal& left, const Signal& right) {
  Sound sound{{}, 2};
  for (std::size_t i = 0; i < left.size(); ++i)
    sound.samples.insert(sound.samples.end(), {left[i], right[i]});
  return sound;
}

}  // namespace support
