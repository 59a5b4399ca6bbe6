#include "support/text_file.hpp"
#include "tests/fuzz/fuzz.hpp"

void scree::fuzz::examine(const std::string& bytes) {
  const std::string text = decode_text(bytes, "input");
  require(text.find('\r') == std::string::npos && text.find('\0') == std::string::npos);
  require(decode_text(text + "\n", "input") == text + "\n");  // so it is UTF-8
}
