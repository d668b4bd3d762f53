#pragma once

#include <future>
#include "hosting/catalogue.hpp"
#include "live/session.hpp"

namespace aliascope::ui {

// A small window that lists the installed effects.
class PluginBrowser {
 public:
  void open();

  // Returns true if the user wants to choose a file instead.
  bool draw(Session& session);

 private:
  void take_listing();
  void choose(Session& session, const hosting::Entry& entry);

  bool open_ = false;
  std::string filter_;
  std::future<hosting::Catalogue> listing_;
  hosting::Catalogue catalogue_;
};

}  // namespace aliascope::ui
