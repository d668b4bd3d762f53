// What `cmake --install` gives, after it has been moved.
#include <filesystem>
#include "support/expectations.hpp"

namespace {

using namespace support;
namespace fs = std::filesystem;

TEST(Install, GivesATreeThatWorksAnywhereAndALibraryThatCmakeFinds) {
  const TempFolder folder;
  ASSERT_TRUE(
      succeeds(run_program({CMAKE_PROGRAM, "--install", BUILD_FOLDER, "--prefix", folder / "first"})));
  fs::rename(folder / "first", folder / "moved");
  const std::string tree = folder / "moved/";
  EXPECT_THAT(run_program({tree + "bin/aliascope", "measure"}).out, HasSubstr("signal to aliasing"));
  EXPECT_THAT(read_bytes(tree + "share/applications/aliascope.desktop"), HasSubstr("Icon=aliascope"));
  EXPECT_TRUE(fs::exists(tree + "share/icons/hicolor/scalable/apps/aliascope.svg"));
  EXPECT_THAT(read_bytes(tree + "share/man/man1/aliascope.1"),
              HasSubstr(".TP\n.B \\-\\-keep\\-latency\nLeave"));

  for (const auto& entry : fs::directory_iterator(tree + "include/adaa")) {
    if (entry.is_directory()) continue;
    const Outcome alone = run_program(
        {"c++", "-std=c++20", "-fsyntax-only", "-H", "-I", tree + "include", "-x", "c++", entry.path()});
    EXPECT_TRUE(succeeds(alone));
    EXPECT_THAT(alone.err, testing::Not(HasSubstr("hwy/")));
  }

  ASSERT_TRUE(succeeds(run_program({CMAKE_PROGRAM, "-G", "Ninja", "-S", EXAMPLE_FOLDER, "-B",
                                    folder / "example", "-DCMAKE_PREFIX_PATH=" + tree})));
  ASSERT_TRUE(succeeds(run_program({CMAKE_PROGRAM, "--build", folder / "example"})));
  EXPECT_THAT(run_program({folder / "example/plugin"}).out,
              testing::MatchesRegex("latency [0-9]+ samples, peaks 1.00 and 0.00\n"));
}

}  // namespace
