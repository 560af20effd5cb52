#pragma once

#include <functional>
#include <string_view>

namespace shapemark {

enum class TransferFormat { step, iges, native };

/// The one scope in which the kernel reads and writes files, since it keeps their units and its settings
/// in global variables. It is `guarded`, and one thread at a time is in it. Meanwhile the format's settings
/// have known values, which `work` may change, and this thread's kernel messages are dropped.
/// The host has its own settings back afterwards. Scopes nest.
void transferring(TransferFormat format, std::string_view doing, const std::function<void()>& work);

}  // namespace shapemark
