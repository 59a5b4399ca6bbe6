#include "harness/study/fingerprint.hpp"

#include <fmt/format.h>

#include <fstream>
#include <functional>
#include <string_view>

namespace scree {
namespace {

// The standard hash will do: fingerprints need only agree within one build of this program.
class Digest {
 public:
  void add(std::string_view bytes) {
    const std::hash<std::string_view> hash;
    value_ = hash(fmt::format("{} {}", value_, hash(bytes)));
  }
  void add(const std::vector<double>& values) { add(fmt::to_string(fmt::join(values, " "))); }

  void add_file(const std::filesystem::path& path) {
    std::ifstream file(path, std::ios::binary);
    std::string block(std::size_t{1} << 20, '\0');
    while (file.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0) {
      add(std::string_view(block).substr(0, static_cast<std::size_t>(file.gcount())));
    }
  }

  std::string text() const { return fmt::format("{:016x}", value_); }

 private:
  std::size_t value_ = 0;
};

}  // namespace

std::string fingerprint_of(const Candidate& candidate) {
  static const Digest of_program = [] {
    Digest digest;
    digest.add_file("/proc/self/exe");
    return digest;
  }();
  Digest digest = of_program;
  digest.add(candidate.record.summary);
  digest.add(candidate.declaration);
  for (const auto& [key, value] : candidate.record.options)
    digest.add(fmt::format("{}={}", key, value));
  for (const std::filesystem::path& input : candidate.inputs) digest.add_file(input);
  return digest.text();
}

std::string fingerprint_of(const PlannedStudy& study) {
  const PosedCase& posed = *study.posed;
  const Domain& domain = posed.setup().domain;
  Digest digest;
  digest.add(posed.setup().json);
  digest.add(study.plan.times);
  for (const Figure& figure : study.plan.figures) digest.add(figure.times);

  // The case may name files, whose contents show in these.
  const Grid grid = Grid::uniform(domain, domain.y ? CellCount{16, 16} : CellCount{256});
  const auto add_flow = [&](const Flow& flow) {
    const Profile profile = flow.averages(grid);
    for (const auto* field : {&profile.h, &profile.hu, &profile.hv}) digest.add(*field);
  };
  add_flow(posed.initial());
  if (const auto& terrain = posed.setup().terrain) {
    for (const std::filesystem::path& file : terrain->files) digest.add_file(file);
  }
  if (posed.quality().kind == ReferenceKind::numerical) {
    digest.add(fmt::to_string(posed.quality().uncertainty));
    for (const double time : study.plan.times) add_flow(*posed.reference_at(time));
  }
  const Grid fine = Grid::uniform(domain, domain.y ? CellCount{64, 64} : CellCount{4096});
  for (const Field* field : {&posed.setup().track.slope, &posed.setup().track.bed}) {
    std::vector<double> values(field->constant() ? 0 : fine.size());
    for (std::size_t cell = 0; cell < values.size(); ++cell)
      values[cell] = (*field)(fine.centre(cell));
    digest.add(values);
  }
  return digest.text();
}

}  // namespace scree
