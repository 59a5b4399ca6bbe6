#pragma once

#include <limits>
#include <string_view>

#include "formats/source.hpp"

namespace scree::formats {

// A text as a stream of words, wherever its lines break. Errors name the line.
class Words {
 public:
  static constexpr std::size_t all = std::numeric_limits<std::size_t>::max();

  // `text` is part of `whole`, in which the lines are counted. Commas part words as blanks do.
  Words(std::string_view text, std::string_view whole, const Source& source)
      : rest_(text), whole_(whole), source_(source) {}

  std::string_view next();  // empty at the end
  std::string_view peek() const { return Words(*this).next(); }
  std::string_view rest_of_line();
  std::string_view bytes(std::size_t count);

  Printed number();
  std::size_t count();
  Column numbers(std::size_t wanted);

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  Printed parsed(std::string_view word) const;

  std::string_view rest_;
  std::string_view whole_;
  const Source& source_;
};

}  // namespace scree::formats
