#include "tests/faults/seeds.hpp"

namespace scree::plain {

const std::vector<Seed>& blind_seeds() {
  static const std::vector<Seed> all{};
  return all;
}

}  // namespace scree::plain
