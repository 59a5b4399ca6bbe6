#include "harness/cli/console.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "reports/escape.hpp"
#include "support/error.hpp"
#include "support/utf8.hpp"

namespace scree::cli {
namespace {

bool is_bar_shown = false;

void write_error_stream(const std::string& text) {
  if (std::exchange(is_bar_shown, false)) std::fputs("\r\033[K", stderr);
  std::fputs(reports::log_text(text).c_str(), stderr);
}

}  // namespace

void print(std::string_view text) { print_data(reports::log_text(text)); }

void print_data(std::string_view text) {
  write_error_stream("");
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0)
    return;
  throw InputError("cannot write to standard output: " + std::generic_category().message(errno));
}

void tell(const std::string& message) { write_error_stream(reports::one_line(message) + "\n"); }

void tell_lines(const std::string& lines) {
  if (lines.empty()) return;
  write_error_stream(reports::printable(lines) + (lines.ends_with('\n') ? "" : "\n"));
}

std::optional<std::size_t> terminal_width(std::FILE* stream) {
  const char* kind = std::getenv("TERM");
  if (isatty(fileno(stream)) == 0 || (kind != nullptr && std::string_view(kind) == "dumb"))
    return std::nullopt;
  winsize size{};
  return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 8 ? size.ws_col : 80;
}

std::string fitted(const std::string& line, std::size_t width) {
  if (line.size() <= width) return line;
  return std::string(utf8::prefix(line, width - 3)) + "...";
}

void show_progress(std::size_t done, std::size_t total, const std::string& what) {
  const std::optional<std::size_t> width = terminal_width(stderr);
  if (!width) return tell(fmt::format("[{}/{}] {}", done, total, what));
  constexpr std::size_t length = 24;
  const std::string bar = fmt::format("[{:.<{}}] {}/{} {}", std::string(length * done / total, '#'),
                                      length, done, total, reports::one_line(what));
  write_error_stream(fitted(bar, *width - 1));
  is_bar_shown = true;
}

}  // namespace scree::cli
