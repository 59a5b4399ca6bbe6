#include "harness/study/provenance.hpp"

#include <fmt/chrono.h>
#include <sys/utsname.h>

#include <ctime>
#include <fstream>
#include <map>

#include "solvers/simd.hpp"
#include "support/text.hpp"

namespace scree {
namespace {

// Virtual machines give several generations one name, so the family and model go with it.
std::string cpu_name() {
  std::map<std::string, std::string> facts;
  std::ifstream file("/proc/cpuinfo");
  for (std::string line; std::getline(file, line) && !line.empty();) {
    const std::size_t colon = line.find(':');
    if (colon == std::string::npos) continue;
    facts.emplace(trimmed(line.substr(0, colon)), trimmed(line.substr(colon + 1)));
  }
  if (facts.contains("model name") && facts.contains("cpu family")) {
    return fmt::format("{} (family {}, model {})", facts["model name"], facts["cpu family"],
                       facts["model"]);
  }
  utsname system{};
  uname(&system);
  return std::string(trimmed(
      fmt::format("{} {} {}", system.machine, facts["CPU implementer"], facts["CPU part"])));
}

}  // namespace

std::string version() { return SCREE_VERSION; }

Provenance current_provenance() {
  return {.version = version(),
          .compiler = SCREE_COMPILER,
          .cpu = cpu_name(),
          .simd = active_simd(),
          .date = fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(std::time(nullptr)))};
}

}  // namespace scree
