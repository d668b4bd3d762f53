// What libsndfile does not tell of Ogg, FLAC and AU files: that they are joined, cut or changed on the way.
#pragma once

#include "files/decoders/decoder.hpp"

namespace aliascope {

struct ContainerSurvey {
  std::vector<std::int64_t> starts{0};  // of each of the files that were joined into this one
  std::set<std::string> warnings;
  bool has_vorbis_order = false;  // left, centre, right, the rear, and the bass last
  bool is_flac = false;
  std::uint32_t flac_channel_mask = 0;
  bool has_other_tags = false;  // than those that libsndfile reads
};

ContainerSurvey survey_container(ByteSource& source);

}  // namespace aliascope
