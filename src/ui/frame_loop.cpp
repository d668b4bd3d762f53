#include "ui/frame_loop.hpp"

#include <fmt/core.h>
#include "ui/main_view.hpp"

namespace aliascope::ui {

void run_frames(Window& window, Session& session, const std::function<bool()>& keep_going,
                const std::filesystem::path& screenshot) {
  MainView view(session);
  const auto contents = [&] { view.draw(); };
  while (keep_going() && !window.should_close()) {
    if (!window.wait_for_frame()) continue;
    for (const int key : window.keyboard.take_shortcuts()) view.on_shortcut(key);
    for (const std::string& path : std::exchange(window.dropped_paths, {})) view.on_drop(path);
    const std::filesystem::path picture = view.take_picture_request();
    if (picture.empty())
      window.draw(contents);
    else if (session.attempt([&] { window.draw(contents, picture); }))
      session.notify(fmt::format("saved '{}'", picture.string()));
  }
  if (!screenshot.empty()) window.draw(contents, screenshot);
}

}  // namespace aliascope::ui
