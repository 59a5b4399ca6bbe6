#include "references/case_loader.hpp"
#include "references/reference.hpp"
#include "support/text_file.hpp"
#include "tests/fuzz/fuzz.hpp"

// YAML, formulas, and the parameters that each reference reads.
void scree::fuzz::examine(const std::string& bytes) {
  const Case setup = parse_case(decode_text(bytes, "case.yaml"));
  require(!setup.times.empty() && setup.domain.x.length() > 0);
  make_reference(setup);
}
