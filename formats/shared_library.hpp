#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace scree::formats {

// A library that is loaded at its first use and then stays. Linking netCDF and GDAL would add
// 80 ms to every start.
class SharedLibrary {
 public:
  // Throws InputError, which names the file that needs it and the Debian package.
  SharedLibrary(const std::filesystem::path& library, std::string_view package,
                const std::filesystem::path& needed_by);

  template <class Function>
  Function* function(const char* name) const {
    return reinterpret_cast<Function*>(symbol(name));
  }

 private:
  void* symbol(const char* name) const;

  void* handle_;
};

[[noreturn]] void fail_built_without(std::string_view package,
                                     const std::filesystem::path& needed_by);

}  // namespace scree::formats

// A member with the name and the type of a C function, found in the member `library`.
// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define SCREE_IMPORT(name) decltype(&::name) name = library.function<decltype(::name)>(#name)
