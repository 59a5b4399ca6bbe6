#include "formats/shared_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include "support/error.hpp"

namespace scree::formats {

SharedLibrary::SharedLibrary(const std::filesystem::path& library, std::string_view package,
                             const std::filesystem::path& needed_by)
    : handle_(dlopen(library.c_str(), RTLD_LAZY | RTLD_LOCAL)) {
  if (handle_ == nullptr) handle_ = dlopen(library.filename().c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (handle_ != nullptr) return;
  throw InputError({needed_by.string()},
                   fmt::format("this format needs {}, which cannot be loaded; install {}",
                               library.filename().string(), package));
}

void* SharedLibrary::symbol(const char* name) const {
  void* const address = dlsym(handle_, name);
  if (address == nullptr) throw InputError(fmt::format("an installed library lacks {}", name));
  return address;
}

void fail_built_without(std::string_view package, const std::filesystem::path& needed_by) {
  throw InputError({needed_by.string()},
                   fmt::format("this scree was built without the library for this format; install "
                               "{} and build it again",
                               package));
}

}  // namespace scree::formats
