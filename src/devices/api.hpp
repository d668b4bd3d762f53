// The sound systems of this operating system.
#pragma once

#include <array>
#include <string>
#include <vector>

namespace aliascope {

// Names are as typed and labels as shown, both in the order of the enum. Api::automatic tries real_apis in
// turn.
#ifdef _WIN32

enum class Api { automatic, wasapi, none };
inline const std::vector<std::string> api_names{"auto", "wasapi", "none"};
inline const std::vector<std::string> api_labels{"Automatic", "WASAPI", "Silent clock"};
inline constexpr std::array real_apis{Api::wasapi};
inline constexpr const char* about_automatic = "Automatic is WASAPI or, with no device, the silent clock.";

constexpr bool sets_rate_and_buffer(Api /*api*/) { return false; }
constexpr bool has_no_server(Api /*api*/) { return false; }

#else

enum class Api { automatic, jack, pulse, alsa, none };
inline const std::vector<std::string> api_names{"auto", "jack", "pulse", "alsa", "none"};
inline const std::vector<std::string> api_labels{"Automatic", "JACK", "PulseAudio", "ALSA", "Silent clock"};
inline constexpr std::array real_apis{Api::jack, Api::pulse, Api::alsa};
inline constexpr const char* about_automatic = "Automatic tries JACK, PulseAudio and ALSA, in that order.";

constexpr bool sets_rate_and_buffer(Api api) { return api == Api::jack; }
constexpr bool has_no_server(Api api) { return api == Api::alsa; }

#endif

inline const std::string& name_of(Api api) { return api_names[static_cast<std::size_t>(api)]; }
inline const std::string& label_of(Api api) { return api_labels[static_cast<std::size_t>(api)]; }

}  // namespace aliascope
