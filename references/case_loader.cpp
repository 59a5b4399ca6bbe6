#include "references/case_loader.hpp"

#include "formats/raster_reader.hpp"
#include "references/steady/steady_bed.hpp"
#include "support/data_directory.hpp"
#include "support/limits.hpp"
#include "support/text_file.hpp"

namespace scree {

Case parse_case(const std::string& text, const std::filesystem::path& file) {
  return read_case(yaml::parse(text, file.string()), file, read_steady_bed, read_raster);
}

Case load_case(const std::string& name_or_path, const std::filesystem::path& relative_to) {
  const std::filesystem::path file =
      find_yaml("case", name_or_path, catalogue_directory(), relative_to);
  return parse_case(read_text_file(file, limits::yaml_bytes), file);
}

}  // namespace scree
