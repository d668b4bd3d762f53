#include "end_to_end/x11_peer.hpp"

#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <algorithm>
#include <array>
#include <memory>
#include <stdexcept>
#include "support/process.hpp"

namespace support::x11 {

namespace {

class Connection {
 public:
  Connection() {
    if (!display_) throw std::runtime_error("cannot open the display");
  }

  operator Display*() const { return display_.get(); }
  Atom atom(const char* name) const { return XInternAtom(*this, name, False); }
  [[nodiscard]] Window root() const { return XDefaultRootWindow(*this); }

  void send(Window window, const char* type, const std::array<unsigned long, 5>& words) const {
    XEvent event{};
    event.xclient.type = ClientMessage;
    event.xclient.window = window;
    event.xclient.message_type = atom(type);
    event.xclient.format = 32;
    std::copy(words.begin(), words.end(), event.xclient.data.l);
    XSendEvent(*this, window, False, 0, &event);
  }

  void set(Window window, Atom property, Atom type, int bits, const void* items, std::size_t count) const {
    XChangeProperty(*this, window, property, type, bits, PropModeReplace,
                    static_cast<const unsigned char*>(items), static_cast<int>(count));
  }

 private:
  std::unique_ptr<Display, decltype(&XCloseDisplay)> display_{XOpenDisplay(nullptr), XCloseDisplay};
};

}  // namespace

void ask_to_close(unsigned long window) {
  const Connection x;
  x.send(window, "WM_PROTOCOLS", {x.atom("WM_DELETE_WINDOW")});
}

void set_minimised(unsigned long window, bool minimised) {
  const Connection x;
  const std::array<long, 2> state{minimised ? IconicState : NormalState, 0};
  x.set(window, x.atom("WM_STATE"), x.atom("WM_STATE"), 32, state.data(), state.size());
}

void set_dots_per_inch(int dpi) {
  const Connection x;
  const std::string resources = "Xft.dpi: " + std::to_string(dpi) + "\n";
  x.set(x.root(), XA_RESOURCE_MANAGER, XA_STRING, 8, resources.data(), resources.size());
}

bool drop_file(unsigned long window, const std::string& path) {
  const Connection x;
  const Window source = XCreateSimpleWindow(x, x.root(), 0, 0, 1, 1, 0, 0, 0);
  XSetSelectionOwner(x, x.atom("XdndSelection"), source, CurrentTime);
  x.send(window, "XdndEnter", {source, 5 << 24, x.atom("text/uri-list")});
  x.send(window, "XdndDrop", {source});
  XEvent event;
  if (!eventually([&] { return XCheckTypedEvent(x, SelectionRequest, &event) != 0; })) return false;
  const XSelectionRequestEvent request = event.xselectionrequest;
  const std::string uri = "file://" + path + "\r\n";
  x.set(window, request.property, request.target, 8, uri.data(), uri.size());
  event.xselection = {SelectionNotify,  0,           True, x, window, request.selection, request.target,
                      request.property, request.time};
  XSendEvent(x, window, False, 0, &event);
  return eventually([&] { return XCheckTypedEvent(x, ClientMessage, &event) != 0; });  // XdndFinished
}

}  // namespace support::x11
