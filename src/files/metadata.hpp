// What a sound file holds beside its samples.
#pragma once

#include <sndfile.h>

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace aliascope {

struct Chunk {
  std::string id, body;
};

struct Metadata {
  std::uint32_t channel_mask =
      0;  // WAV's: a bit for each loudspeaker, in the channels' order; 0 if not known
  std::map<int, std::string> tags;  // by libsndfile's SF_STR_ numbers
  std::vector<Chunk> wav_chunks;    // tags, time stamp, cues, loops and the like, just as a WAV had them
  bool has_other_tags = false;      // of kinds that `tags` has no place for, such as a composer
  bool has_other_markers = false;   // cues or loops of a file that is no WAV

  // Keeps a WAV's chunk if it still holds for the processed sound, and reads the tags in it.
  void take_wav_chunk(Chunk chunk);
  static bool keeps_wav_chunk(const std::string& id);

  // Null if there is none.
  [[nodiscard]] const Chunk* wav_chunk(const std::string& id) const;

  // The cues and the loops of wav_chunks, as AIFF's MARK and INST.
  [[nodiscard]] std::vector<Chunk> aiff_chunks() const;
};

// The loudspeakers that FLAC, Vorbis and Opus mean by that many channels; 0 for mono, stereo and more than 8.
std::uint32_t usual_channel_mask(std::size_t channels);

// Between the mask and libsndfile's channel maps. A position that WAV does not know gives 0.
std::uint32_t mask_bit_of(int position);
std::vector<int> positions_in(std::uint32_t mask);

}  // namespace aliascope
