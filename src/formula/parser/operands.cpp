#include <algorithm>
#include <cmath>
#include <limits>
#include "base/text.hpp"
#include "formula/parser/value_parser.hpp"

namespace aliascope::formula {

using Op = Node::Op;

const Node* ValueParser::bracket() {
  const ParseState::Level level(state_);
  const Token& opener = state_.take();
  const bool bars = opener.text == "|";
  const Node* const inside = ValueParser(state_, LineEnds::are_blanks, bars).choice();
  state_.expect(bars ? "|" : opener.text == "(" ? ")" : "]");
  if (bars) return state_.call("abs", {inside}, opener.begin);
  // A copy, whose place in the text takes in the brackets.
  Node* const whole = state_.add(Op::constant, {}, opener.begin);
  *whole = *inside;
  whole->begin = opener.begin;
  whole->end = state_.previous().end;
  return whole;
}

const Node* ValueParser::number() {
  const Token& token = state_.take();
  bool is_integer = token.text.find_first_of(".eE") == std::string::npos;
  const Token& suffix = state_.peek();
  // 2f is a product only if the text has an f of its own.
  if (suffix.begin == token.end && is_among(suffix.text, " f l f32 f64 _f32 _f64 ") &&
      !(state_.find_variable(suffix.typed) != nullptr && (is_integer || suffix.text == "l")) &&
      !state_.at("(", 1)) {
    state_.take();
    state_.dialect.c = true;
    is_integer = false;
  }
  if (is_integer && token.text[0] == '0' && token.value >= 8)
    state_.note(fmt::format("'{}' is read as {}, and not as C's octal", token.text, token.value));
  Node* const node = state_.constant(token.value, token.begin);
  node->is_integer = is_integer;
  return node;
}

std::vector<const Node*> ValueParser::arguments() {
  const ParseState::Level level(state_);
  std::vector<const Node*> list;
  state_.expect("(");
  if (!state_.at(")")) {
    do {
      // The bounds of NumPy's and PyTorch's clip may be named, and either may be missing.
      const double unbounded = (list.size() == 1 ? -1 : 1) * std::numeric_limits<double>::infinity();
      if (!list.empty() && state_.at("=", 1) && is_among(state_.peek().text, " min max a_min a_max ")) {
        if (state_.peek().text.ends_with("max") && list.size() == 1)
          list.push_back(state_.constant(unbounded, state_.peek().begin));
        if (state_.peek().text.ends_with("min") && list.size() != 1)
          throw state_.error("put this before the upper bound");
        state_.take();
        state_.take();
      }
      if (state_.at("none") && state_.find_variable("none") == nullptr)
        list.push_back(
            state_.constant((list.size() == 1 ? -1 : 1) * std::abs(unbounded), state_.take().begin));
      else
        list.push_back(ValueParser(state_, LineEnds::are_blanks).choice());
    } while (state_.accept(","));
  }
  state_.expect(")");
  return list;
}

const Node* ValueParser::call_built_in(const Token& name, std::vector<const Node*> arguments) {
  const bool chooses = is_among(name.text, " if where ifelse "), is_jlimit = name.text == "jlimit";
  const Function* const function = find_function(is_jlimit ? "clamp" : name.text);
  const bool casts = function == nullptr && !chooses;
  const std::size_t arity = chooses ? 3 : casts ? 1 : function->arity;
  const bool any_number = function != nullptr && function->takes_any_number;
  if (arguments.size() < (any_number ? 1 : arity))
    throw state_.error_at(state_.previous().begin, fmt::format("{} needs more values", name.typed));
  if (arguments.size() > arity && !any_number)
    throw state_.error_at(
        arguments[arity]->begin,
        fmt::format(
            "{} is given too many values, since it takes {}; if one has a decimal comma, write a point",
            name.typed, arity));
  const std::size_t begin = std::min(name.begin, arguments[0]->begin);
  if (casts) return state_.cast(name.text, arguments[0], begin);
  if (chooses) return state_.add(Op::choose, std::move(arguments), begin);
  if (function != nullptr && name.text != function->names.substr(1, name.text.size()) &&
      name.text.ends_with('f'))
    state_.dialect.c = true;

  if (any_number) {
    const Node* result = arguments[0];
    for (std::size_t i = 1; i < arguments.size(); ++i) {
      const std::string joint = state_.quote(arguments[i - 1]->end - 1, arguments[i]->begin + 1);
      if (arguments.size() > 2 && joint.size() == 3 &&
          joint.find_first_not_of("0123456789,") == std::string::npos)
        state_.note(fmt::format("'{}' is read as {} values; for a decimal, write a point",
                                state_.quote(begin, state_.previous().end), arguments.size()));
      result = state_.call(name.text, {result, arguments[i]}, begin);
    }
    return result;
  }
  if (is_jlimit) std::rotate(arguments.begin(), arguments.begin() + 2, arguments.end());
  const bool bounds_are_fixed = arguments.size() == 3 && !arguments[1]->varies && !arguments[2]->varies;
  const bool must_be_ordered =
      function == find_function("clamp") && (bounds_are_fixed || !arguments[0]->varies);
  Node* const node = state_.add(must_be_ordered ? Op::ordered_clamp : Op::call, std::move(arguments), begin);
  node->function = function;
  return node;
}

// `arguments` holds what stood before a dot.
const Node* ValueParser::call(const Token& name, std::vector<const Node*> arguments) {
  const UserFunction* const own = state_.find_user_function(name.typed);
  if (own == nullptr && !is_built_in(name.text))
    throw state_.error_at(
        name.begin,
        fmt::format("the function '{}' is unknown; paste it too, above this one", shortened(name.typed, 20)));
  for (const Node* argument : this->arguments()) arguments.push_back(argument);
  if (own == nullptr) return call_built_in(name, std::move(arguments));
  if (own->changes_argument)
    throw state_.error_at(
        name.begin, fmt::format("{} changes its argument; let it return the new value instead", name.typed));
  if (own->is_loose_macro)
    state_.note(fmt::format(
        "the macro {} is read as a function, as if it and its arguments stood in brackets", name.typed));
  while (arguments.size() < own->defaults.size() && own->defaults[arguments.size()] != nullptr)
    arguments.push_back(own->defaults[arguments.size()]);
  if (arguments.size() != own->parameters.size())
    throw state_.error_at(name.begin, fmt::format("{} takes {} values", name.typed, own->parameters.size()));
  return state_.invoke(*own, std::move(arguments), name.begin);
}

bool ValueParser::is_built_in(const std::string& name) {
  return find_function(name) != nullptr || is_type(name) || is_among(name, " if where ifelse jlimit ");
}

const Node* ValueParser::named() {
  const Token& name = state_.take();
  const bool is_function = state_.find_user_function(name.typed) != nullptr || is_built_in(name.text);
  Variable* const variable = state_.find_variable(name.typed);
  if (is_function && state_.at("(")) return call(name, {});
  const auto constant = find_constant(name.text);
  // C's PI is not the user's pi, nor E their e.
  if (variable != nullptr && (variable->name == name.typed || !constant))
    return state_.read(*variable, name.begin);
  if (constant) return state_.constant(*constant, name.begin);
  if (is_function && state_.at("^") && state_.peek(1).kind == Token::Kind::number && state_.at("(", 2)) {
    state_.take();  // sin²(x)
    if (state_.peek().value < 0) throw state_.error("for an inverse, write atan, atanh and the like");
    const Node* const exponent = state_.constant(state_.take().value, name.begin);
    return state_.add(Op::power, {call(name, {}), exponent}, name.begin);
  }
  if (state_.given_value(name.typed)) return state_.value_from_outside(name);
  if (is_among(name.text, " for while do "))
    throw state_.error_at(name.begin, "a formula cannot hold a loop");
  if (is_function && !is_among(name.text, " mix step min max clip sign power "))
    throw state_.error_at(name.begin, fmt::format("write {}(...)", name.typed));
  // A short name before a bracket is a factor, as in k(x + 1).
  if (state_.at("(") && name.text.size() > 2) return call(name, {});
  return state_.value_from_outside(name);
}

const Node* ValueParser::operand() {
  const Token& next = state_.peek();
  if (next.kind == Token::Kind::number) return number();
  if (next.kind == Token::Kind::name) return named();
  if (state_.at("(") && is_type(state_.peek(1).text) && state_.at(")", 2) &&
      state_.find_variable(state_.peek(1).typed) == nullptr) {
    const ParseState::Level level(state_);
    state_.take();
    const std::string type = state_.take().text;
    state_.take();
    return state_.cast(type, signed_value(), next.begin);
  }
  if (is_among(next.text, " ( [ | ")) return bracket();
  throw state_.error(next.kind == Token::Kind::end ? "a value is missing" : "this does not belong here");
}

}  // namespace aliascope::formula
