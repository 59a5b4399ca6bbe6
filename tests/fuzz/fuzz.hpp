#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

#include "support/error.hpp"
#include "tests/support/scratch_folder.hpp"

// Each target defines `examine`. Any input may be refused with an InputError; another exception, a
// sanitizer's report or a broken requirement is a fault.
namespace scree::fuzz {

void examine(const std::string& bytes);

inline void require(bool holds) {
  if (!holds) std::abort();
}

inline std::filesystem::path as_file(const std::string& name, const std::string& bytes) {
  static const testing::ScratchFolder folder;
  std::filesystem::remove(folder.path() / name);  // quicker than to truncate it
  return folder.write(name, bytes);
}

}  // namespace scree::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    scree::fuzz::examine({data, data + size});
  } catch (const scree::InputError& error) {
    scree::fuzz::require(*error.what() != '\0');
  }
  return 0;
}
