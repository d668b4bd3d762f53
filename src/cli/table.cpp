#include "cli/table.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cstdio>
#include "base/errors.hpp"
#include "base/report.hpp"

namespace aliascope::cli {

std::string aligned(const TextRows& rows, std::size_t left_columns) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i)
      line += i < left_columns ? fmt::format("{:<{}}  ", row[i], widths[i])
                               : fmt::format("{:>{}}  ", row[i], widths[i]);
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string to_csv(const Json& objects) {
  std::string text;
  for (const auto& item : objects.front().items()) text += item.key() + ",";
  text.back() = '\n';
  for (const Json& object : objects) {
    for (const Json& value : object) {
      // The only strings are our own names, which need no quotes.
      if (!value.is_null()) text += value.is_string() ? value.get<std::string>() : value.dump();
      text += ',';
    }
    text.back() = '\n';
  }
  return text;
}

std::string to_text(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

void flush_results() {
  if (std::fflush(platform::results()) != 0) throw WorkError("cannot write to standard output");
}

}  // namespace aliascope::cli
