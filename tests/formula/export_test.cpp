// Exported headers, through real compilers.
#include <cstring>
#include "formula/curves.hpp"
#include "support/expectations.hpp"
#include "support/signals.hpp"

namespace {

using namespace support;

constexpr std::size_t length = 200;

// Reads signals from a file, and writes what each class makes of each, after a reset.
constexpr const char* program_end = R"(
#include <cstdio>
#include <vector>
template <class Shaper> void run(const std::vector<float>& x) {
  Shaper shaper;
  for (std::size_t i = 0; i < x.size(); i += 200) {
    float y[200];
    shaper.reset();
    y[0] = shaper.process(x[i]);
    shaper.process(&x[i + 1], y + 1, 199);
    std::fwrite(y, sizeof y, 1, stdout);
  }
}
int main(int, char** argv) {
  std::vector<float> x;
  std::FILE* file = std::fopen(argv[1], "rb");
  for (float sample; std::fread(&sample, sizeof sample, 1, file) == 1;) x.push_back(sample);
)";

class Export : public testing::TestWithParam<const char*> {};

TEST_P(Export, ManyHeadersCompileInOneProgramAndMatchTheOracle) {
  const TempFolder folder;
  const std::vector<TypedCurve> all = plugin_curves();
  std::vector<std::pair<TypedCurve, adaa::Method>> exported;
  std::string includes, calls;
  for (const std::size_t index : {0, 9, 12, 13, 25}) {
    for (const auto& method : adaa::methods()) {
      const std::string name = "Curve" + std::to_string(exported.size());
      const bool built_in = index == 0;
      exported.emplace_back(built_in ? TypedCurve{"diode", oracle_curve(adaa::Shape::diode)} : all[index],
                            method.method);
      ASSERT_TRUE(succeeds(
          run_app({"export", folder / name, built_in ? "--shape" : "--formula", exported.back().first.text,
                   "--method", std::string(method.name), "--name", name})));
      includes.append("#include \"").append(name).append("\"\n");
      calls.append("run<").append(name).append(">(x);\n");
    }
  }
  write_bytes(folder / "main.cpp", includes + program_end + calls + "}\n");
  write_bytes(folder / "other.cpp", includes + "float other(float x) { return Curve2{}.process(x); }\n");
  ASSERT_TRUE(succeeds(run_program({GetParam(), "-std=c++17", "-O1", "-Wall", "-Wextra", "-Wpedantic",
                                    "-Wshadow", "-Wconversion", "-Werror", folder / "main.cpp",
                                    folder / "other.cpp", "-o", folder / "program"})));

  Signal input;
  for (int decade = -4; decade <= 3; ++decade) {
    const Signal x = awkward_walk(std::pow(10, decade), length, 3, std::array{0.0, 1.0, 0.81, 0.05});
    input.insert(input.end(), x.begin(), x.end());
  }
  write_bytes(folder / "input", {reinterpret_cast<const char*>(input.data()), input.size() * sizeof(float)});
  const std::string bytes = run_program({folder / "program", folder / "input"}).out;
  Signal output(exported.size() * input.size());
  ASSERT_EQ(bytes.size(), output.size() * sizeof(float));
  std::memcpy(output.data(), bytes.data(), bytes.size());
  for (std::size_t i = 0; i < output.size(); i += length) {
    const auto& [typed, method] = exported[i / input.size()];
    const auto x = std::span(input).subspan(i % input.size(), length);
    EXPECT_LE(
        relative_error(typed.curve, x, oracle(typed.curve, method, x), std::span(output).subspan(i, length)),
        formula_bound)
        << typed.text << " " << i;
  }
}

INSTANTIATE_TEST_SUITE_P(Compilers, Export, testing::Values("g++", "clang++"));

TEST(ExportedHeader, SaysWhatItHoldsAndTakesOnlyARealName) {
  const TempFolder folder;
  ASSERT_TRUE(succeeds(
      run_app({"export", folder / "a.hpp", "--formula", "x < 0 // \\\n? x : 0", "--method", "adaa1"})));
  EXPECT_THAT(read_bytes(folder / "a.hpp"),
              testing::AllOf(HasSubstr("// Curve:  x < 0 // \\ //\n//         ? x : 0\n"),
                             HasSubstr("// Delay:  0.5"), HasSubstr("\nclass Shaper {")));
  for (const char* name : {"a*/", "a\nb", "a\\", "<a&", "9a", "int", "process"})
    EXPECT_TRUE(fails(run_app({"export", folder / "b.hpp", "--name", name}), 2, "class name"));
  EXPECT_THAT(folder.names(), ElementsAre("a.hpp"));
}

}  // namespace
