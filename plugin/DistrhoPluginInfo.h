// What DPF must know when it is compiled. Hosts find saved instances by these ids, so they must never change.
#pragma once

#define DISTRHO_PLUGIN_NAME "Aliascope"
#define DISTRHO_PLUGIN_URI "urn:aliascope:shaper"
#define DISTRHO_PLUGIN_CLAP_ID "aliascope.shaper"

#define DISTRHO_PLUGIN_NUM_INPUTS 2
#define DISTRHO_PLUGIN_NUM_OUTPUTS 2
#define DISTRHO_PLUGIN_IS_RT_SAFE 1
#define DISTRHO_PLUGIN_WANT_LATENCY 1

#define DISTRHO_PLUGIN_LV2_CATEGORY "lv2:WaveshaperPlugin"
#define DISTRHO_PLUGIN_CLAP_FEATURES "audio-effect", "distortion", "stereo"
#define DISTRHO_PLUGIN_VST3_CATEGORIES "Fx|Distortion|Stereo"
