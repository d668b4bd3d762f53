// From text to tokens. Comments, namespaces and typography end here.
#pragma once

#include <string>
#include <vector>
#include "formula/parser/source_text.hpp"

namespace aliascope::formula {

struct Token {
  enum class Kind { number, name, sign, end };

  Kind kind = Kind::end;
  std::string text = {};   // a name in lower case, or a sign in its plain spelling
  std::string typed = {};  // a name in the user's own letter case
  double value = 0;
  std::size_t begin = 0, end = 0;
  bool starts_line = false;
  std::size_t indent = 0;  // of its line
};

// The few signs that mean different things in different languages are settled by these.
struct Dialect {
  bool python = false;      // `//` divides, and `%` takes the divisor's sign
  bool javascript = false;  // `%` takes the dividend's sign
  bool c = false;           // 2/3 would be 0
  bool matlab = false;      // blocks close with `end`
};

struct Tokens {
  std::vector<Token> all;  // the last one is the end
  Dialect dialect;
  std::vector<std::string> notes;
};

// Throws a UsageError that points at the place.
Tokens tokenize(const SourceText& source);

// For words in lower case.
bool is_integer_type(const std::string& word);
bool is_type(const std::string& word);

// `word` is one of those in the list, which has a space before and after each.
bool is_among(const std::string& word, std::string_view list);

}  // namespace aliascope::formula
