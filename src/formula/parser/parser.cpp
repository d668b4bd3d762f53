#include "formula/parser/parser.hpp"

#include <algorithm>
#include "base/text.hpp"
#include "formula/parser/parse_state.hpp"

namespace aliascope::formula {
namespace {

// One value, perhaps after "y =" or "f(x) =", over any number of lines. Whatever can be read so is.
const Node* parse_lone_value(ParseState& state) {
  const bool names_x = state.at("(", 1) && state.at("x", 2) && state.at(")", 3);
  if (is_among(state.peek().text, " y f ") && state.at("=", names_x ? 4 : 1))
    while (state.take().text != "=") continue;
  const Node* const value = parse_value(state, LineEnds::are_blanks);
  if (state.peek().kind != Token::Kind::end) throw state.error("this does not belong here");
  return state.add(Node::Op::give, {value}, value->begin);
}

Parsed parse_with(const SourceText& source, const Tokens& tokens, const std::vector<NamedNumber>& given,
                  const Node* (*parse_all)(ParseState&)) {
  ParseState state(source, tokens, given);
  state.result.program->root = parse_all(state);
  if (state.dialect.c && !state.dialect.python && !state.dialect.javascript)
    for (const std::string& text : state.whole_divisions)
      state.note(fmt::format(
          "'{}' is read as a fraction, where C would round it towards 0; to say so, add a decimal point",
          text));
  for (const Variable& variable : state.variables)
    if (variable.number && variable.last_read > 0 &&
        std::ranges::count(state.result.numbers, variable.name, &NamedNumber::name) == 0)
      state.result.numbers.push_back({variable.name, *variable.number});
  return std::move(state.result);
}

void refuse_unused(const std::vector<NamedNumber>& given, const std::vector<NamedNumber>& numbers) {
  std::vector<std::string> names;
  names.reserve(numbers.size());
  for (const NamedNumber& number : numbers) names.push_back(number.name);
  for (const NamedNumber& one : given)
    if (std::ranges::count(names, lower_case(one.name), lower_case) == 0)
      throw UsageError(
          "the formula has no named number '{}'; {}", shortened(one.name, 40),
          names.empty() ? "name one as in 'k = 2; tanh(k*x)'" : "choose " + list_of_choices(names));
}

}  // namespace

Parsed parse(std::string_view typed, const std::vector<NamedNumber>& given) {
  const SourceText source(typed);
  const Tokens tokens = tokenize(source);
  Parsed parsed;
  try {
    parsed = parse_with(source, tokens, given, parse_lone_value);
  } catch (const UsageError&) {
    parsed = parse_with(source, tokens, given, parse_statements);
  }
  refuse_unused(given, parsed.numbers);
  return parsed;
}

}  // namespace aliascope::formula
