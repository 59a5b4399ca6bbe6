// solve and exact: the commands that write one profile.

#include <fmt/core.h>

#include "formats/field_writer.hpp"
#include "formats/frame.hpp"
#include "formats/profile_writer.hpp"
#include "harness/cli/actions.hpp"
#include "harness/cli/console.hpp"
#include "harness/measures/inspection.hpp"
#include "harness/study/memory_need.hpp"
#include "harness/suites/solver_catalogue.hpp"
#include "references/case_loader.hpp"
#include "support/interrupt.hpp"
#include "support/interrupt_deadline.hpp"
#include "support/own_files.hpp"
#include "support/text.hpp"

namespace scree::cli {
namespace {

double chosen_time(const Request& request, const Case& setup) {
  return request.scoring.reading.time.value_or(setup.times.back());
}

// Where a profile goes, by --format and --out.
class ProfileOutput {
 public:
  explicit ProfileOutput(const Request& request)
      : format_(request.format), path_(request.out.value_or(".")), frame_(request.scoring.reading) {
    const std::string ending = lower_case(path_.extension().string());
    for (const auto& [known, format] : {std::pair{".nc", Format::netcdf},
                                        {".tif", Format::geotiff},
                                        {".tiff", Format::geotiff},
                                        {".vtu", Format::vtu}}) {
      if (ending != known) continue;
      if (format_ != Format::table && format_ != format) {
        throw InputError(
            fmt::format("--out ends in {}, which is not what --format writes", ending));
      }
      format_ = format;
      is_file_ = true;
    }
    if (is_file_ && is_taken(path_)) check_own_file(path_);
    if (!is_csv()) return;
    if (request.out) {
      throw InputError(
          "--out goes with --format esri, netcdf, geotiff or vtu; CSV goes to standard output");
    }
    if (frame_.depth != DepthDirection::normal || frame_.coordinates != Coordinates::slope ||
        frame_.origin.x != 0 || frame_.origin.y != 0) {
      throw InputError(
          "--depth, --coordinates and --origin go with --format esri, netcdf, geotiff or vtu; CSV "
          "is in the case's own coordinates");
    }
  }

  bool is_raster() const { return format_ == Format::esri || format_ == Format::geotiff; }

  void write(Profile profile, const Case& setup) const {
    if (is_csv()) {
      print_data(profile_csv(profile));
    } else if (format_ == Format::esri) {
      for (const auto& file : write_rasters(profile, setup, path_, frame_))
        print(file.string() + "\n");
    } else if (format_ == Format::geotiff) {
      const auto [framed, fields] = formats::raster_fields(profile, setup, frame_);
      if (is_file_) return save(formats::write_geotiff, "", framed, fields);
      for (const auto& field : fields)
        save(formats::write_geotiff, field.name + ".tif", framed, {field});
    } else {
      formats::Frame(frame_, &setup).to_file(profile);
      const bool is_vtu = format_ == Format::vtu;
      save(is_vtu ? formats::write_vtu : formats::write_netcdf, is_vtu ? "flow.vtu" : "flow.nc",
           profile, formats::flow_fields(profile));
    }
  }

 private:
  bool is_csv() const { return format_ == Format::table || format_ == Format::csv; }

  void save(decltype(&formats::write_vtu) writer, const std::string& name_in_folder,
            const Profile& cells, const formats::NamedFields& fields) const {
    const std::filesystem::path file = is_file_ ? path_ : path_ / name_in_folder;
    std::error_code left_to_the_writer;
    create_directories(file.parent_path(), left_to_the_writer);
    writer(file, cells, fields);
    print(file.string() + "\n");
  }

  Format format_;
  std::filesystem::path path_;
  const ReadOptions& frame_;
  bool is_file_ = false;
};

}  // namespace

Status solve(const Request& request) {
  const ProfileOutput output(request);
  const PosedCase posed(load_case(request.case_name));
  if (const auto& terrain = posed.setup().terrain) {
    for (const std::string& note : terrain->notes) tell("note: " + note);
  }
  const Candidate candidate =
      SolverCatalogue(request.selection).make(request.selection.solvers).front();
  check_fits_in_memory("this run", memory_need(fit_to(posed.setup().domain, request.cells), 1));
  const Problem problem = posed.problem(request.cells, {chosen_time(request, posed.setup())});
  if (const std::optional<std::string> refusal = refusal_of(*candidate.solver, problem)) {
    throw InputError(fmt::format("{} is not applicable to {}: {}", candidate.record.name,
                                 posed.setup().name, *refusal));
  }
  catch_interrupts();
  const InterruptDeadline deadline("interrupted", static_cast<int>(Status::interrupted));
  try {
    const Solution solution = candidate.solver->solve(problem);
    const Profile& profile = solution.profiles.at(0);
    if (const auto cause = find_malformation(profile)) throw SolverFailure(*cause, solution.log);
    output.write(profile, posed.setup());
    return Status::passed;
  } catch (const SolverFailure& failure) {
    tell(fmt::format("scree: {} failed: {}", candidate.record.name, failure.what()));
    tell_lines(failure.log());
    return Status::failed;
  }
}

Status exact(const Request& request) {
  const ProfileOutput output(request);
  const PosedCase posed(load_case(request.case_name));
  const Case& setup = posed.setup();
  const ReadOptions& frame = request.scoring.reading;
  const double time = chosen_time(request, setup);
  const auto sample = [&](const Grid& grid) {
    Profile profile = time == 0 && posed.quality().kind != ReferenceKind::exact
                          ? posed.initial().sample(grid, frame.sampling)
                          : posed.reference_at(time)->sample(grid, frame.sampling);
    if (const auto cause = find_malformation(profile)) {
      throw InputError({setup.file.string()},
                       "the case's numbers are too large or too small to compute with: " + *cause);
    }
    return profile;
  };
  output.write(
      sample(output.is_raster() ? raster_grid(setup, request.cells, frame)
                                : Grid::uniform(setup.domain, fit_to(setup.domain, request.cells))),
      setup);
  return Status::passed;
}

}  // namespace scree::cli
