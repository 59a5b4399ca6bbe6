#include "solvers/simd.hpp"

#include <hwy/highway.h>

#include <cstdint>

#include "support/error.hpp"
#include "support/text.hpp"

namespace scree {
namespace {

std::string target_name(std::int64_t target) {
  if (target == HWY_SCALAR || target == HWY_EMU128) return "scalar";
  return target == HWY_AVX3 ? "avx512" : lower_case(hwy::TargetName(target));
}

// Best first, and found before any is turned off.
const std::vector<std::int64_t>& usable_targets() {
  static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
  return targets;
}

}  // namespace

std::vector<std::string> simd_choices() {
  std::vector<std::string> names{"auto"};
  for (const std::int64_t target : usable_targets()) names.push_back(target_name(target));
  return names;
}

void select_simd(const std::string& name) {
  for (const std::int64_t target : usable_targets()) {
    if (name != "auto" && name != target_name(target)) continue;
    hwy::SetSupportedTargetsForTest(target);
    hwy::GetChosenTarget().Update(target);
    return;
  }
  throw InputError(unknown_name("instruction set", name, simd_choices()));
}

std::string active_simd() { return target_name(hwy::SupportedAndGeneratedTargets().front()); }

}  // namespace scree
