#include "plugin/store/kernel.hpp"

#include <dlfcn.h>

#include <fmt/core.h>

#include "plugin/store/installation.hpp"

namespace shapemark {
namespace {

template <class Interface>
const Interface& load(const char* library_name, const char* entry_name) {
  const auto path = shared_object_folder() / library_name;
  void* library = dlopen(path.c_str(), RTLD_LAZY);
  void* entry = library == nullptr ? nullptr : dlsym(library, entry_name);
  if (entry == nullptr) throw FileError{fmt::format("cannot load the geometry kernel: {}", dlerror())};
  return *reinterpret_cast<const Interface* (*)()>(entry)();
}

}  // namespace

const Kernel& kernel() {
  static const auto& loaded = load<Kernel>(SHAPEMARK_SHAPES_LIBRARY, "shapemark_kernel");
  return loaded;
}

const KernelFiles& kernel_files() {
  static const auto& loaded = load<KernelFiles>(SHAPEMARK_PLUGIN_LIBRARY, "shapemark_kernel_files");
  return loaded;
}

}  // namespace shapemark
