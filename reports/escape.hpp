#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>

// Users' text, made to stay text in each format. Any bytes go in, and valid UTF-8 comes out.
namespace scree::reports {

// With U+FFFD in place of broken bytes, and of control characters other than line feed and tab.
std::string printable(std::string_view text);
// The same, with spaces for those two.
std::string one_line(std::string_view text);

// The columns of a terminal that the text takes up.
std::size_t display_width(std::string_view text);
// One line of at most `characters`, with an ellipsis for its middle if need be.
std::string shortened(std::string_view text, std::size_t characters);

// With a space inside each mark by which a CI system finds a command in a job's output: "::" at the
// start of a line, and "##[", "##vso[" or "##teamcity[" anywhere.
std::string log_text(std::string_view text);

std::string xml_text(std::string_view text);  // for HTML as well, and for attributes
std::string markdown_text(std::string_view text);
std::string latex_text(std::string_view text);
std::string csv_field(std::string_view text);
std::string gnuplot_string(std::string_view text);  // with its quotes; for `noenhanced` text

// Gives out names for files and anchors, of lower-case letters, digits and hyphens.
class UniqueNames {
 public:
  UniqueNames() = default;
  explicit UniqueNames(std::set<std::string> taken) : taken_(std::move(taken)) {}

  // A name like `text` that has not been given out before.
  std::string claim(std::string_view text);

 private:
  std::set<std::string> taken_;
};

}  // namespace scree::reports
