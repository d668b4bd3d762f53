#include "formula/expression.hpp"

#include <muParser.h>
#include <mutex>
#include <numbers>
#include "formula/functions.hpp"
#include "formula/spelling.hpp"

namespace aliascope::formula {

struct Expression::State {
  mu::Parser parser;
  double x = 0;
};

namespace {

std::string problem_in(const mu::ParserError& error) {
  switch (error.GetCode()) {
    case mu::ecTOO_MANY_PARAMS:
      return fmt::format("{} is given too many values; if one has a decimal comma, write a point",
                         error.GetToken());
    case mu::ecTOO_FEW_PARAMS:
      return fmt::format("{} needs more values", error.GetToken());
    case mu::ecMISSING_ELSE_CLAUSE:
    case mu::ecMISPLACED_COLON:
      return "write a choice as test ? yes : no";
    case mu::ecEXPRESSION_TOO_LONG:
      return "with its products spelled out it is longer than the parser's limit";
    default:
      return "this does not belong here";
  }
}

// For an unexpected sign muParser gives the place after it, and for a name the place before.
std::size_t place_of(const mu::ParserError& error, const std::string& text) {
  if (error.GetPos() < 0) return text.size();
  const std::size_t found =
      error.GetToken().empty() ? std::string::npos : text.rfind(error.GetToken(), error.GetPos());
  return found != std::string::npos ? found : error.GetPos();
}

}  // namespace

Expression::Expression(std::string_view typed) {
  const Spelling spelling(typed);
  static std::mutex mutex;  // muParser's parsers share a locale and their messages
  const std::lock_guard lock(mutex);
  state_ = std::make_unique<State>();
  mu::Parser& parser = state_->parser;
  try {
    parser.EnableOptimizer(false);  // it folds && and || on constants as if they were whole numbers
    parser.ClearFun();
    parser.DefineVar("x", &state_->x);
    parser.DefineConst("pi", std::numbers::pi);
    parser.DefineConst("e", std::numbers::e);
    for (const Function& function : functions()) {
      if (function.one != nullptr) parser.DefineFun(function.name, function.one);
      if (function.two != nullptr) parser.DefineFun(function.name, function.two);
      if (function.three != nullptr) parser.DefineFun(function.name, function.three);
      if (function.many != nullptr) parser.DefineFun(function.name, function.many);
    }
    parser.SetExpr(spelling.text());
    parser.Eval();
  } catch (const mu::ParserError& error) {
    throw spelling.error_at(place_of(error, spelling.text()), problem_in(error));
  }
}

Expression::~Expression() = default;

double Expression::operator()(double x) const {
  state_->x = x;
  return state_->parser.Eval();
}

}  // namespace aliascope::formula
