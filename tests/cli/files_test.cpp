// render, on files as they come from the world.
#include <csignal>
#include <cstring>
#include <filesystem>
#include "cli/render_fixture.hpp"

namespace {

using namespace support;

std::string little_endian(std::uint32_t value, std::size_t size = 4) {
  std::string bytes(size, '\0');
  std::memcpy(bytes.data(), &value, size);
  return bytes;
}

std::string wav_header(std::uint32_t bits, std::uint32_t width, std::uint32_t data_size,
                       std::uint32_t riff_size, std::uint32_t channels = 1, std::uint32_t rate = 48000) {
  return "RIFF" + little_endian(riff_size) + "WAVEfmt " + little_endian(16) + little_endian(1, 2) +
         little_endian(channels, 2) + little_endian(rate) + little_endian(rate * width * channels) +
         little_endian(width * channels, 2) + little_endian(bits, 2) + "data" + little_endian(data_size);
}

class Files : public RenderFixture {
 protected:
  Signal passed() { return render({"--bypass"}).samples; }

  Signal passed_through_a_pipe() {
    EXPECT_TRUE(succeeds(run_shell(R"(cat "$1" | "$APP" render - "$2" --bypass)", {in, out})));
    return read_sound(out).samples;
  }

  Signal x = sine(440, 0.5, 20000);
};

TEST_F(Files, EveryCommonFormIsReadFromAPathOrAPipe) {
  in = folder / "a prise d'été.WAV";
  for (const int format :
       {SF_FORMAT_WAV | SF_FORMAT_PCM_U8, SF_FORMAT_WAV | SF_FORMAT_PCM_16, SF_FORMAT_WAV | SF_FORMAT_PCM_24,
        SF_FORMAT_WAV | SF_FORMAT_PCM_32, SF_FORMAT_WAV | SF_FORMAT_DOUBLE, SF_FORMAT_WAV | SF_FORMAT_ULAW,
        SF_FORMAT_WAVEX | SF_FORMAT_PCM_24, SF_FORMAT_RF64 | SF_FORMAT_FLOAT,
        SF_FORMAT_AIFF | SF_FORMAT_PCM_16, SF_FORMAT_FLAC | SF_FORMAT_PCM_24,
        SF_FORMAT_OGG | SF_FORMAT_VORBIS, SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III}) {
    SCOPED_TRACE(format);
    write_sound(in, {x, 1, 48000, format});
    const Signal expected = read_sound(in).samples;
    EXPECT_EQ(try_render({"--bypass"}).err, "");
    // The MP3 decoder that is built for Windows rounds differently from the one that reads `expected`.
    const double tolerance = (format & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG ? 2e-6 : 1e-6;
    EXPECT_LT(largest_difference(read_sound(out).samples, expected), tolerance);
    EXPECT_LT(largest_difference(passed_through_a_pipe(), expected), tolerance);
  }
}

TEST_F(Files, TwentyFourBitsInFourBytesAreReadRight) {
  write_bytes(in, wav_header(24, 4, 12, 48) + little_endian(0x400000) + little_endian(0xC00000) +
                      little_endian(0xFFE00000));
  EXPECT_THAT(passed(), ElementsAre(0.5, -0.5, -0.25));
}

TEST_F(Files, SizesThatWereNeverFilledInLoseNothing) {
  const std::string samples = little_endian(0x4000, 2) + little_endian(0xC000, 2) + little_endian(0x2000, 2);
  for (const auto& [data_size, riff_size] :
       {std::pair(0U, 0U), {0U, 36U}, {~0U, ~0U}, {0x7FFFF000U, 0x7FFFF024U}}) {
    write_bytes(in, wav_header(16, 2, data_size, riff_size) + samples);
    EXPECT_THAT(passed(), ElementsAre(0.5, -0.5, 0.25));
    EXPECT_THAT(passed_through_a_pipe(), ElementsAre(0.5, -0.5, 0.25));
  }
  write_bytes(in, wav_header(16, 2, 0, 48) + "LIST" + little_endian(4) + "INFO");
  EXPECT_THAT(passed(), ElementsAre());
}

TEST_F(Files, AFileCutShortGivesWhatIsThereAndAWarning) {
  x = noise(0.5, 200000);
  for (const int format : {SF_FORMAT_WAV | SF_FORMAT_PCM_24, SF_FORMAT_RF64 | SF_FORMAT_FLOAT,
                           SF_FORMAT_AIFF | SF_FORMAT_PCM_16, SF_FORMAT_FLAC | SF_FORMAT_PCM_16,
                           SF_FORMAT_OGG | SF_FORMAT_VORBIS, SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III}) {
    SCOPED_TRACE(format);
    write_sound(in, {x, 1, 48000, format});
    std::filesystem::resize_file(in, std::filesystem::file_size(in) / 2);
    const Outcome outcome = try_render();
    ASSERT_TRUE(succeeds(outcome));
    EXPECT_THAT(outcome.err, HasSubstr("cut short"));
    EXPECT_NEAR(read_sound(out).samples.size(), 100000, 20000);
  }
}

TEST_F(Files, WhatIsNoSoundOrPastALimitIsRefusedByName) {
  for (const auto& [bytes, cause] : {std::pair<std::string, std::string>{"", "empty"},
                                     {"some words\n", "in.wav"},
                                     {wav_header(16, 2, 0, 36, 65), "limit is 64"},
                                     {wav_header(16, 2, 0, 36, 1, 4000), "8000 to 384000"}}) {
    write_bytes(in, bytes);
    EXPECT_TRUE(fails(try_render(), 1, cause));
  }
  EXPECT_TRUE(fails(run_app({"render", folder.path(), out}), 1, "it is a folder"));
  EXPECT_THAT(folder.names(), ElementsAre("in.wav"));
}

TEST_F(Files, PcmIsClippedAndCountedNeverWrapped) {
  write_sound(in, {{2, -2, 0.5F}});
  for (const char* name : {"out.wav", "out.AIFF", "out.flac"}) {
    out = folder / name;
    EXPECT_THAT(try_render({"--bypass", "--format", "pcm24"}).err, HasSubstr("2 samples above full scale"));
    EXPECT_LT(largest_difference(read_sound(out).samples, Signal{1, -1, 0.5F}), 2e-7);
  }
}

TEST_F(Files, SixteenBitsAreDitheredExceptInSilence) {
  const double quarter_step = 0.25 / 32768;
  const Sound result = render_sound(stereo(sine(1000, quarter_step, 100000), Signal(100000)),
                                    {"--bypass", "--format", "pcm16"});
  EXPECT_NEAR(amplitude_at(result.channel(0), 1000) / quarter_step, 1, 0.1);
  EXPECT_EQ(peak(result.channel(1)), 0);
}

TEST_F(Files, TheOldFileOrTheNewOneIsWhole) {
  const Signal expected = render_sound({x}).samples;
  const std::string old = read_bytes(out);
  EXPECT_TRUE(
      fails(run_shell(R"(ulimit -f 20; "$APP" render "$1" "$2" --drive 3)", {in, out}), 1, "cannot write"));

  write_bytes(folder / "header", wav_header(16, 2, 0, 0));
  for (const char* rest : {"/dev/zero", "<(sleep 20)"}) {
    Child child({"bash", "-c", R"(exec "$0" render - "$1" < <(cat "$2" )" + std::string(rest) + ")",
                 app({})[0], out, folder / "header"});
    ASSERT_TRUE(eventually([&] { return folder.names().size() == 4; }));
    EXPECT_TRUE(fails(child.stop(SIGINT), 1, "interrupted"));
  }
  EXPECT_EQ(read_bytes(out), old);
  EXPECT_THAT(folder.names(), ElementsAre("header", "in.wav", "out.wav"));

  out = in;
  EXPECT_EQ(render().samples, expected);
}

TEST_F(Files, AProgressBarShowsOnATerminalOnly) {
  write_sound(in, {x});
  EXPECT_EQ(try_render().err, "");
  EXPECT_THAT(run_shell(R"(script -qec "$APP render $1 $2" /dev/null)", {in, out}).out,
              HasSubstr("% of 0:00"));
}

}  // namespace
