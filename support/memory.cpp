#include "support/memory.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <limits>
#include <memory>
#include <optional>
#include <string>

namespace scree {
namespace {

constexpr std::size_t unlimited_memory = std::numeric_limits<std::size_t>::max();

// The number after a word in one of Linux's accounts, or with no word the first.
std::optional<std::size_t> account_entry(const std::filesystem::path& file,
                                         const std::string& key = "") {
  std::ifstream account(file);
  for (std::string word; word != key && account >> word;) {
  }
  std::size_t number = 0;
  return account >> number ? std::optional(number) : std::nullopt;
}

std::size_t status_bytes(const std::string& key) {
  return 1024 * account_entry("/proc/self/status", key).value_or(0);
}

// Each line of /proc/self/cgroup reads "number:controllers:path"; version 2 names no controllers.
std::size_t control_group_limit() {
  std::size_t least = unlimited_memory;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool is_unified = line.starts_with("0::/");
    if (!is_unified && line.find(":memory:/") == std::string::npos) continue;
    const std::filesystem::path root = is_unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory";
    const char* const limit = is_unified ? "memory.max" : "memory.limit_in_bytes";
    for (std::filesystem::path group = line.substr(line.find('/') + 1);;
         group = group.parent_path()) {
      least = std::min(least, account_entry(root / group / limit).value_or(unlimited_memory));
      if (!group.has_relative_path()) break;
    }
  }
  return least;
}

std::size_t room_below(std::size_t limit, const std::string& usage) {
  return limit - std::min(limit, status_bytes(usage));
}

}  // namespace

void prefer_huge_pages(void* start, std::size_t bytes) {
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  if (std::align(huge_page, huge_page, start, bytes) == nullptr) return;
  madvise(start, bytes - bytes % huge_page, MADV_HUGEPAGE);
}

void keep_freed_memory() {
  mallopt(M_MMAP_THRESHOLD, 32 << 20);  // the most that glibc takes
  mallopt(M_TRIM_THRESHOLD, 256 << 20);
}

std::size_t available_memory() {
  std::size_t room = room_below(control_group_limit(), "VmRSS:");
  if (const auto kilobytes = account_entry("/proc/meminfo", "MemAvailable:")) {
    const std::size_t swap = account_entry("/proc/meminfo", "SwapFree:").value_or(0);
    room = std::min(room, 1024 * (*kilobytes + swap));
  }
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) == 0)
    room = std::min(room, room_below(limit.rlim_cur, "VmSize:"));
  if (getrlimit(RLIMIT_DATA, &limit) == 0)
    room = std::min(room, room_below(limit.rlim_cur, "VmData:"));
  return room;
}

std::size_t reset_peak_memory() {
  malloc_trim(0);
  return std::ofstream("/proc/self/clear_refs") << "5" << std::flush ? status_bytes("VmRSS:") : 0;
}

std::size_t peak_memory() { return status_bytes("VmHWM:"); }

}  // namespace scree
