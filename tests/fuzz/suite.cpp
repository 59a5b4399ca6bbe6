#include "harness/suites/suite_reader.hpp"
#include "support/text_file.hpp"
#include "tests/fuzz/fuzz.hpp"

// The suite is only read, so none of its commands runs.
void scree::fuzz::examine(const std::string& bytes) {
  parse_suite(decode_text(bytes, "suite.yaml"), as_file("suite.yaml", bytes));
}
