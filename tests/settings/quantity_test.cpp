#include "base/quantity.hpp"
#include <gtest/gtest.h>

namespace {

using namespace aliascope;

TEST(Quantity, IsReadAsPeopleTypeIt) {
  for (const char* text : {"440", "440 Hz", "440hz", "0.44k", "0,44 kHz", "A4", " a4 "})
    EXPECT_NEAR(parse_quantity(text, "Hz").value_or(0), 440, 1e-9) << text;
  EXPECT_NEAR(parse_quantity("Bb3", "Hz").value(), 233.08, 0.01);
  for (const char* text : {"-6", "−6 dB", "-6dBFS"}) EXPECT_EQ(parse_quantity(text, "dBFS"), -6) << text;
  EXPECT_EQ(parse_quantity("50%", ""), 0.5);
  for (const char* text : {"", "k", "1,000", "440 dB", "H4", "A44"})
    EXPECT_FALSE(parse_quantity(text, "Hz")) << text;
}

TEST(Quantity, NamesNotes) {
  EXPECT_EQ(note_name(440), "A4");
  EXPECT_EQ(note_name(2500), "D#7 +8 cents");
  EXPECT_EQ(note_name(0), "");
}

}  // namespace
