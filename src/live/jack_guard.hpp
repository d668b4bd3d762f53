// Keeps RtAudio from deadlocking libjack.
//
// Closing a client cancels the thread that takes the server's notices. If one is being handled, a lock
// stays held, and no client can ever open again. So a client is not closed when notices are likely.
#pragma once

#include <atomic>

namespace aliascope {

// Set when the server leaves, in place of RtAudio's own response, which is to close the client at once.
// Whoever closes the client later clears it.
extern std::atomic<bool> jack_client_orphaned;

}  // namespace aliascope
