#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

// Cutting text into lines, and lines into fields.
namespace scree::formats {

class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  // Moves to the next line that is not blank; false at the end.
  bool advance();

  std::string_view text() const { return line_; }
  std::size_t number() const { return number_; }
  bool lacks_line_end() const { return lacks_line_end_; }
  std::size_t bytes_left() const { return rest_.size(); }

 private:
  std::string_view rest_;
  std::string_view line_;
  std::size_t number_ = 0;
  bool lacks_line_end_ = false;
};

using Fields = std::vector<std::string_view>;

// Stands for any run of spaces and tabs.
inline constexpr char blanks = ' ';

// Fills `fields`, each without its padding and quotes.
void split_fields(std::string_view line, char separator, Fields& fields);
Fields split_fields(std::string_view line, char separator = blanks);

// Starts with #, %, ! or //, or is a rule such as "-----" or ",,,".
bool is_comment(std::string_view line);

}  // namespace scree::formats
