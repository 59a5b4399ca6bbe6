#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <set>

#include "formats/labels.hpp"
#include "formats/profile_reader.hpp"
#include "support/text.hpp"

namespace scree {
namespace {

// The axes along which these fields give the motion, as "u", "uv" and so on.
template <class Pairs>
std::string checked_fields(const Pairs& pairs, std::string_view kind,
                           const std::vector<std::string>& known) {
  std::set<std::string> seen;
  std::string axes;
  for (const auto& [field, place] : pairs) {
    if (std::ranges::count(known, field) == 0) throw InputError(unknown_name(kind, field, known));
    if (place.empty()) throw InputError(fmt::format("the {} '{}' needs a name", kind, field));
    if (!seen.insert(field).second) {
      throw InputError(fmt::format("the {} '{}' is given twice", kind, field));
    }
    if (field.ends_with('u') || field.ends_with('v')) axes += field.back();
  }
  std::ranges::sort(axes);
  return axes;
}

bool is_alphanumeric(char letter) { return std::isalnum(static_cast<unsigned char>(letter)) != 0; }

}  // namespace

void check_read_options(const ReadOptions& options) {
  formats::given_quantities(options.columns);
  checked_fields(options.variables, "quantity", {"h", "u", "v", "hu", "hv", "x", "y", "t"});
  const std::string axes =
      checked_fields(options.rasters, "raster field", {"u", "v", "hu", "hv", "bed"});
  if (!axes.empty() && axes != "uv") {
    throw InputError("give one raster of u or hu and one of v or hv, or the depth alone");
  }
}

Domain window_of(const std::vector<double>& ends) {
  if (ends.size() != 2 && ends.size() != 4) {
    throw InputError(
        fmt::format("a window is X0,X1 or X0,X1,Y0,Y1, and this has {} numbers", ends.size()));
  }
  for (std::size_t i = 0; i < ends.size(); i += 2) {
    if (ends[i] < ends[i + 1]) continue;
    throw InputError(
        fmt::format("a window's ends must rise, and these are {} and {}", ends[i], ends[i + 1]));
  }
  Domain window{{ends[0], ends[1]}};
  if (ends.size() == 4) window.y = Interval{ends[2], ends[3]};
  return window;
}

std::optional<double> time_in_name(const std::filesystem::path& path) {
  const std::string name = lower_case(path.filename().string());
  std::optional<double> labelled;
  std::optional<double> alone;
  for (std::size_t end = 0, start = 0;
       (start = name.find_first_of("0123456789", end)) != std::string::npos;) {
    const char* const first = name.data() + start;
    double number = 0;
    end = start + static_cast<std::size_t>(
                      std::from_chars(first, name.data() + name.size(), number).ptr - first);
    if (name[end - 1] == '.') --end;
    if (name[end] == 's') ++end;
    if (is_alphanumeric(name[end])) continue;  // part of a hash

    std::string_view before(name.data(), start);
    if (before.empty() || !is_alphanumeric(before.back())) alone = number;
    if (!before.empty() && !is_alphanumeric(before.back())) before.remove_suffix(1);
    const auto word = std::find_if_not(before.rbegin(), before.rend(), is_alphanumeric).base();
    if (const std::string label(word, before.end()); label == "t" || label == "time") {
      labelled = number;
    }
  }
  return labelled ? labelled : alone;
}

}  // namespace scree
