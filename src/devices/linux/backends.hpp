#pragma once

#include "devices/backend.hpp"

namespace aliascope {

Backend jack_backend();
Backend pulse_backend();
Backend alsa_backend();

}  // namespace aliascope
