#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace scree {

// A place in a file. Lines and columns count from 1; 0 means unknown.
struct Location {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
};

// The input or the call was wrong: exit status 2. The message reads "file:line:column: cause".
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
  InputError(const Location& where, const std::string& cause);
};

// scree itself went wrong, through no fault of the input or of the solver: exit status 3.
class InternalError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

// The ways in which a run fails that bear on how it is judged.
enum class FailureKind {
  other,
  not_started,
  timed_out,
  idle,            // its output is the initial state, or dry
  lacks_velocity,  // in a case that changes nothing else
  terrain_hole,    // the flow reached ground that has no data
};

// "unknown <kind> 'name'", then the nearest known name if one is near, else all of them.
std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& known);

}  // namespace scree
