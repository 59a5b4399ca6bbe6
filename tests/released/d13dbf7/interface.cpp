// The C++ interface of d13dbf7: it must go on compiling, unchanged. It is never linked.

#include <cases/case.hpp>
#include <cases/case_reader.hpp>
#include <cases/field.hpp>
#include <cases/flow.hpp>
#include <cases/formats/profile_reader.hpp>
#include <cases/formula.hpp>
#include <cases/geometry.hpp>
#include <cases/grid.hpp>
#include <cases/initial.hpp>
#include <cases/problem.hpp>
#include <cases/profile.hpp>
#include <cases/reference_quality.hpp>
#include <cases/support/error.hpp>
#include <cases/support/process.hpp>
#include <cases/support/yaml.hpp>
#include <harness/judging/gates.hpp>
#include <harness/judging/orders.hpp>
#include <harness/posed_case.hpp>
#include <harness/study/runner.hpp>
#include <harness/suites/selection.hpp>
#include <harness/suites/suite.hpp>
#include <harness/suites/suite_reader.hpp>
#include <references/reference.hpp>
#include <reports/output_folder.hpp>
#include <reports/results.hpp>
#include <reports/terminal.hpp>
#include <solvers/options.hpp>
#include <solvers/registry.hpp>
#include <solvers/solver.hpp>

namespace scree::released {

template <class Argument>
Argument a();
template <class Field>
Field& is(Field& field);

constexpr bool count_from_0(auto... values) {
  int next = 0;
  return ((static_cast<int>(values) == next++) && ...);
}

// Designated initialisers hold the fields to their order, and `is` to their types.
void keeps(Point& it) { (void)Point{.x = is<double>(it.x), .y = is<double>(it.y)}; }
void keeps(Interval& it) {
  (void)Interval{.lower = is<double>(it.lower), .upper = is<double>(it.upper)};
  (void)it.length();
  (void)it.centre();
  (void)it.contains(a<double>());
}
void keeps(Domain& it) {
  (void)Domain{.x = is<Interval>(it.x), .y = is<std::optional<Interval>>(it.y)};
  (void)it.dimensions();
}
void keeps(CellCount& it) {
  (void)CellCount{.x = is<std::size_t>(it.x), .y = is<std::size_t>(it.y)};
  (void)it.total();
}
void keeps(Formula& it) {
  (void)it.uses(a<std::string_view>());
  (void)it.text();
}
void keeps(Field::Knot& it) {
  (void)Field::Knot{.x = is<double>(it.x), .value = is<double>(it.value)};
}
void keeps(Field::Shape& it) {
  (void)it.value(a<Point>());
  (void)it.gradient(a<Point>());
  (void)it.kinks();
  (void)it.varies_with_y();
}
void keeps(Field& it) {
  (void)it.gradient(a<Point>());
  (void)it.constant();
  (void)it.kinks();
  (void)it.varies_with_y();
}
void keeps(Grid& it) {
  (void)Grid{.x_edges = is<std::vector<double>>(it.x_edges),
             .y_edges = is<std::vector<double>>(it.y_edges)};
  (void)it.uniform(a<const Domain&>(), a<CellCount>());
  (void)it.dimensions();
  (void)it.cells();
  (void)it.size();
  (void)it.extent();
  (void)it.has_rising_edges();
  (void)it.column(a<std::size_t>());
  (void)it.row(a<std::size_t>());
  (void)it.centre(a<std::size_t>());
  (void)it.volume(a<std::size_t>());
}
void keeps(State& it) {
  (void)State{.h = is<double>(it.h), .u = is<double>(it.u), .v = is<double>(it.v)};
}
void keeps(Conserved& it) {
  (void)Conserved{.h = is<double>(it.h), .hu = is<double>(it.hu), .hv = is<double>(it.hv)};
}
static_assert(count_from_0(Sampling::averages, Sampling::points));
void keeps(Profile& it) {
  (void)Profile{.time = is<double>(it.time),
                .grid = is<Grid>(it.grid),
                .sampling = is<Sampling>(it.sampling),
                .h = is<std::vector<double>>(it.h),
                .hu = is<std::vector<double>>(it.hu),
                .hv = is<std::vector<double>>(it.hv),
                .margins = is<std::optional<Interval>>(it.margins),
                .mass_inflow = is<std::optional<double>>(it.mass_inflow),
                .at_rest_since = is<std::optional<double>>(it.at_rest_since),
                .rounding = is<double>(it.rounding),
                .no_data_cells = is<std::size_t>(it.no_data_cells)};
  (void)it.state(a<std::size_t>());
}
void keeps(initial::Uniform& it) { (void)initial::Uniform{.state = is<State>(it.state)}; }
void keeps(initial::Riemann& it) {
  (void)initial::Riemann{
      .at = is<double>(it.at), .left = is<State>(it.left), .right = is<State>(it.right)};
}
void keeps(initial::ParabolicCap& it) {
  (void)initial::ParabolicCap{.centre = is<double>(it.centre),
                              .radius = is<double>(it.radius),
                              .height = is<double>(it.height),
                              .velocity = is<double>(it.velocity),
                              .spreading = is<double>(it.spreading)};
}
void keeps(initial::EllipticCap& it) {
  (void)initial::EllipticCap{.centre = is<Point>(it.centre),
                             .radii = is<Point>(it.radii),
                             .height = is<double>(it.height),
                             .velocity = is<Point>(it.velocity),
                             .spreading = is<Point>(it.spreading)};
}
void keeps(initial::Fields& it) {
  (void)initial::Fields{.height = is<Field>(it.height),
                        .height_is_level = is<bool>(it.height_is_level),
                        .along_x = is<Field>(it.along_x),
                        .along_y = is<Field>(it.along_y),
                        .motion_is_momentum = is<bool>(it.motion_is_momentum)};
}
void keeps(Location& it) {
  (void)Location{.file = is<std::string>(it.file),
                 .line = is<std::size_t>(it.line),
                 .column = is<std::size_t>(it.column)};
}
void keeps(yaml::Node& it) {
  (void)it.is_scalar();
  (void)it.is_number();
  (void)it.is_list();
  (void)it.is_mapping();
  (void)it.text();
  (void)it.number();
  (void)it.positive();
  (void)it.non_negative();
  (void)it.count();
  (void)it.flag();
  (void)it.items();
  (void)it.one_or_more();
  (void)it.entries();
  (void)it.find(a<std::string_view>());
  (void)it.at(a<std::string_view>());
  (void)it.choice(a<std::string_view>(), a<const std::vector<std::string>&>());
  (void)it.with_keys(a<const std::vector<std::string>&>());
  (void)it.number_or(a<std::string_view>(), a<double>());
  (void)it.text_or(a<std::string_view>(), a<const std::string&>());
  (void)it.with_defaults(a<const yaml::Node&>());
  (void)it.location();
  (void)it.fail(a<const std::string&>());
  (void)it.json();
}
void keeps(Model& it) {
  (void)Model{.gravity = is<double>(it.gravity),
              .epsilon = is<double>(it.epsilon),
              .lambda = is<double>(it.lambda)};
}
void keeps(Material& it) {
  (void)Material{.internal_friction = is<double>(it.internal_friction),
                 .basal_friction = is<double>(it.basal_friction),
                 .earth_pressure = is<std::optional<double>>(it.earth_pressure),
                 .voellmy = is<std::optional<double>>(it.voellmy),
                 .chezy = is<std::optional<double>>(it.chezy),
                 .manning = is<double>(it.manning),
                 .linear_friction = is<double>(it.linear_friction)};
  (void)it.has_drag();
}
void keeps(Track& it) {
  (void)Track{.slope = is<Field>(it.slope), .bed = is<Field>(it.bed)};
  (void)it.is_plane();
}
static_assert(count_from_0(BoundaryKind::outflow, BoundaryKind::inflow, BoundaryKind::wall,
                           BoundaryKind::periodic, BoundaryKind::discharge, BoundaryKind::depth,
                           BoundaryKind::exact));
void keeps(Boundary& it) {
  (void)Boundary{.kind = is<BoundaryKind>(it.kind),
                 .depth = is<std::optional<double>>(it.depth),
                 .discharge = is<std::optional<double>>(it.discharge)};
}
void keeps(Boundaries& it) {
  (void)Boundaries{.left = is<Boundary>(it.left),
                   .right = is<Boundary>(it.right),
                   .bottom = is<Boundary>(it.bottom),
                   .top = is<Boundary>(it.top)};
}
void keeps(ReferenceChoice& it) {
  (void)ReferenceChoice{.type = is<std::string>(it.type),
                        .parameters = is<yaml::Node>(it.parameters),
                        .location = is<Location>(it.location)};
}
void keeps(Case& it) {
  (void)Case{.name = is<std::string>(it.name),
             .title = is<std::string>(it.title),
             .source = is<std::string>(it.source),
             .exposes = is<std::string>(it.exposes),
             .file = is<std::filesystem::path>(it.file),
             .model = is<Model>(it.model),
             .material = is<Material>(it.material),
             .track = is<Track>(it.track),
             .domain = is<Domain>(it.domain),
             .rotation = is<double>(it.rotation),
             .boundaries = is<Boundaries>(it.boundaries),
             .initial = is<Initial>(it.initial),
             .constants = is<Constants>(it.constants),
             .reference = is<std::optional<ReferenceChoice>>(it.reference),
             .times = is<std::vector<double>>(it.times),
             .json = is<std::string>(it.json)};
  (void)it.downslope();
  (void)it.along_track(a<Point>());
}
static_assert(count_from_0(DepthDirection::normal, DepthDirection::vertical));
static_assert(count_from_0(Coordinates::slope, Coordinates::map));
void keeps(ReadOptions& it) {
  (void)ReadOptions{
      .columns = is<std::vector<std::string>>(it.columns),
      .sampling = is<Sampling>(it.sampling),
      .depth = is<DepthDirection>(it.depth),
      .coordinates = is<Coordinates>(it.coordinates),
      .origin = is<Point>(it.origin),
      .rasters = is<std::vector<std::pair<std::string, std::filesystem::path>>>(it.rasters),
      .time = is<std::optional<double>>(it.time)};
}
void keeps(ProfileFile& it) {
  (void)ProfileFile{.profile = is<Profile>(it.profile),
                    .time = is<std::optional<double>>(it.time),
                    .format = is<std::string>(it.format)};
}
static_assert(count_from_0(ReferenceKind::exact, ReferenceKind::approximate,
                           ReferenceKind::numerical, ReferenceKind::none));
void keeps(ReferenceQuality& it) {
  (void)ReferenceQuality{.kind = is<ReferenceKind>(it.kind),
                         .uncertainty = is<double>(it.uncertainty),
                         .note = is<std::string>(it.note)};
}
void keeps(Picture& it) {
  (void)Picture{.x = is<std::vector<double>>(it.x),
                .y = is<std::vector<double>>(it.y),
                .h = is<std::vector<double>>(it.h),
                .u = is<std::vector<double>>(it.u),
                .bed = is<std::vector<double>>(it.bed),
                .error = is<std::vector<double>>(it.error)};
}
void keeps(Sample& it) {
  (void)Sample{.time = is<double>(it.time),
               .measures = is<Measures>(it.measures),
               .round_off = is<double>(it.round_off),
               .floor = is<double>(it.floor),
               .notes = is<std::vector<std::string>>(it.notes),
               .picture = is<std::optional<Picture>>(it.picture)};
}
void keeps(Timing& it) {
  (void)Timing{.repetitions = is<std::size_t>(it.repetitions),
               .seconds = is<double>(it.seconds),
               .spread = is<double>(it.spread),
               .cpu_seconds = is<double>(it.cpu_seconds),
               .peak_memory_bytes = is<std::uint64_t>(it.peak_memory_bytes),
               .includes_startup = is<bool>(it.includes_startup),
               .cpu = is<std::string>(it.cpu)};
}
static_assert(count_from_0(RunStatus::finished, RunStatus::failed, RunStatus::not_applicable));
void keeps(Run& it) {
  (void)Run{.solver = is<std::string>(it.solver),
            .cells = is<CellCount>(it.cells),
            .status = is<RunStatus>(it.status),
            .message = is<std::string>(it.message),
            .log = is<std::string>(it.log),
            .command = is<std::string>(it.command),
            .fingerprint = is<std::string>(it.fingerprint),
            .steps = is<std::uint64_t>(it.steps),
            .samples = is<std::vector<Sample>>(it.samples),
            .frames = is<std::vector<Sample>>(it.frames),
            .timing = is<std::optional<Timing>>(it.timing)};
}
static_assert(count_from_0(OrderStatus::measured, OrderStatus::exact, OrderStatus::at_floor,
                           OrderStatus::unknown));
void keeps(Order& it) {
  (void)Order{.status = is<OrderStatus>(it.status), .value = is<double>(it.value)};
}
void keeps(Convergence& it) {
  (void)Convergence{.solver = is<std::string>(it.solver),
                    .time = is<double>(it.time),
                    .pairwise = is<std::vector<Order>>(it.pairwise),
                    .fitted = is<Order>(it.fitted)};
}
void keeps(Gate& it) {
  (void)Gate{.name = is<std::string>(it.name), .limit = is<double>(it.limit)};
}
static_assert(count_from_0(Outcome::passed, Outcome::failed, Outcome::expected_failure,
                           Outcome::not_applicable));
void keeps(Verdict& it) {
  (void)Verdict{.solver = is<std::string>(it.solver),
                .gate = is<std::string>(it.gate),
                .outcome = is<Outcome>(it.outcome),
                .value = is<std::optional<double>>(it.value),
                .limit = is<std::optional<double>>(it.limit),
                .message = is<std::string>(it.message),
                .hint = is<std::string>(it.hint)};
}
static_assert(count_from_0(FigureKind::profiles, FigureKind::overlay, FigureKind::sequence,
                           FigureKind::margins, FigureKind::space_time, FigureKind::history));
void keeps(Figure& it) {
  (void)Figure{.kind = is<FigureKind>(it.kind),
               .title = is<std::string>(it.title),
               .caption = is<std::string>(it.caption),
               .solvers = is<std::vector<std::string>>(it.solvers),
               .cells = is<std::vector<CellCount>>(it.cells),
               .times = is<std::vector<double>>(it.times),
               .measure = is<std::string>(it.measure)};
}
void keeps(Rank& it) {
  (void)Rank{.solver = is<std::string>(it.solver),
             .place = is<std::size_t>(it.place),
             .seconds = is<std::optional<double>>(it.seconds),
             .spread = is<double>(it.spread),
             .extrapolated = is<bool>(it.extrapolated),
             .includes_startup = is<bool>(it.includes_startup)};
}
void keeps(Study& it) {
  (void)Study{.name = is<std::string>(it.name),
              .case_name = is<std::string>(it.case_name),
              .solvers = is<std::vector<std::string>>(it.solvers),
              .cells = is<std::vector<CellCount>>(it.cells),
              .times = is<std::vector<double>>(it.times),
              .gates = is<std::vector<Gate>>(it.gates),
              .expected_failures = is<std::map<std::string, std::string>>(it.expected_failures),
              .figures = is<std::vector<Figure>>(it.figures),
              .reference = is<std::vector<Sample>>(it.reference),
              .runs = is<std::vector<Run>>(it.runs),
              .convergence = is<std::vector<Convergence>>(it.convergence),
              .verdicts = is<std::vector<Verdict>>(it.verdicts),
              .ranking = is<std::vector<Rank>>(it.ranking)};
}
void keeps(CaseRecord& it) {
  (void)CaseRecord{.name = is<std::string>(it.name),
                   .title = is<std::string>(it.title),
                   .source = is<std::string>(it.source),
                   .exposes = is<std::string>(it.exposes),
                   .definition = is<std::string>(it.definition),
                   .domain = is<Domain>(it.domain),
                   .reference = is<std::string>(it.reference),
                   .quality = is<ReferenceQuality>(it.quality)};
}
void keeps(SolverRecord& it) {
  (void)SolverRecord{.name = is<std::string>(it.name),
                     .summary = is<std::string>(it.summary),
                     .options = is<std::map<std::string, std::string>>(it.options),
                     .outside = is<bool>(it.outside)};
}
void keeps(PublishedColumn& it) {
  (void)PublishedColumn{.label = is<std::string>(it.label),
                        .case_name = is<std::string>(it.case_name),
                        .solvers = is<std::vector<std::string>>(it.solvers),
                        .cells = is<CellCount>(it.cells),
                        .values = is<std::vector<double>>(it.values)};
}
void keeps(PublishedTable& it) {
  (void)PublishedTable{.title = is<std::string>(it.title),
                       .source = is<std::string>(it.source),
                       .measure = is<std::string>(it.measure),
                       .times = is<std::vector<double>>(it.times),
                       .columns = is<std::vector<PublishedColumn>>(it.columns)};
}
void keeps(Provenance& it) {
  (void)Provenance{.version = is<std::string>(it.version),
                   .compiler = is<std::string>(it.compiler),
                   .cpu = is<std::string>(it.cpu),
                   .simd = is<std::string>(it.simd),
                   .date = is<std::string>(it.date),
                   .settings = is<std::map<std::string, std::string>>(it.settings)};
}
void keeps(Results& it) {
  (void)Results{.suite = is<std::string>(it.suite),
                .title = is<std::string>(it.title),
                .provenance = is<Provenance>(it.provenance),
                .shard = is<std::optional<std::string>>(it.shard),
                .target_error = is<std::optional<double>>(it.target_error),
                .cases = is<std::vector<CaseRecord>>(it.cases),
                .solvers = is<std::vector<SolverRecord>>(it.solvers),
                .studies = is<std::vector<Study>>(it.studies),
                .published = is<std::vector<PublishedTable>>(it.published),
                .regressions = is<std::vector<Verdict>>(it.regressions),
                .warnings = is<std::vector<std::string>>(it.warnings),
                .benchmark_json = is<std::string>(it.benchmark_json)};
}
void keeps(PowerLaw& it) {
  (void)PowerLaw{.exponent = is<double>(it.exponent), .log_factor = is<double>(it.log_factor)};
}
void keeps(GridError& it) {
  (void)GridError{.cells = is<CellCount>(it.cells), .sample = is<const Sample*>(it.sample)};
}
static_assert(count_from_0(GateScope::finest_grid, GateScope::every_run, GateScope::last_time,
                           GateScope::order));
void keeps(GateEntry& it) {
  (void)GateEntry{.name = is<std::string>(it.name),
                  .measure = is<std::string>(it.measure),
                  .scope = is<GateScope>(it.scope),
                  .meaning = is<std::string>(it.meaning)};
}
void keeps(Flow& it) {
  (void)it.time();
  (void)it.at(a<Point>());
  (void)it.averages(a<const Grid&>());
  (void)it.margins();
  (void)it.shocks();
  (void)it.sample(a<const Grid&>(), a<Sampling>());
}
void keeps(Problem& it) {
  (void)Problem{
      .setup = is<Case>(it.setup),
      .cells = is<CellCount>(it.cells),
      .times = is<std::vector<double>>(it.times),
      .initial = is<std::shared_ptr<const Flow>>(it.initial),
      .forcing = is<std::function<Conserved(Point, double)>>(it.forcing),
      .surroundings = is<std::function<std::shared_ptr<const Flow>(double)>>(it.surroundings)};
  (void)it.grid();
}
void keeps(Reference& it) {
  (void)it.at(a<double>());
  (void)it.quality();
  (void)it.stopping_time();
  (void)it.is_forced();
  (void)it.forcing(a<Point>(), a<double>());
}
void keeps(ReferenceEntry& it) {
  (void)ReferenceEntry{.name = is<std::string>(it.name),
                       .formula = is<std::string>(it.formula),
                       .validity = is<std::string>(it.validity),
                       .make = is<std::unique_ptr<Reference> (*)(const Case&)>(it.make)};
}
void keeps(PosedCase& it) {
  (void)it.setup();
  (void)it.reference();
  (void)it.quality();
  (void)it.initial();
  (void)it.reference_at(a<double>());
  (void)it.check_times(a<const std::vector<double>&>());
  (void)it.problem(a<CellCount>(), a<std::vector<double>>());
}
void keeps(ResourceUsage& it) {
  (void)ResourceUsage{.wall_seconds = is<double>(it.wall_seconds),
                      .cpu_seconds = is<double>(it.cpu_seconds),
                      .peak_memory_bytes = is<std::size_t>(it.peak_memory_bytes)};
}
void keeps(ProcessRequest& it) {
  (void)ProcessRequest{.arguments = is<std::vector<std::string>>(it.arguments),
                       .directory = is<std::filesystem::path>(it.directory),
                       .timeout_seconds = is<std::optional<double>>(it.timeout_seconds),
                       .standard_output = is<std::filesystem::path>(it.standard_output),
                       .watch = is<std::function<std::optional<std::string>()>>(it.watch),
                       .body = is<std::function<int(int)>>(it.body),
                       .channel = is<int>(it.channel)};
}
void keeps(ProcessOutcome& it) {
  (void)ProcessOutcome{.started = is<bool>(it.started),
                       .failure = is<std::optional<std::string>>(it.failure),
                       .log = is<std::string>(it.log),
                       .usage = is<ResourceUsage>(it.usage)};
}
void keeps(Solution& it) {
  (void)Solution{.profiles = is<std::vector<Profile>>(it.profiles),
                 .steps = is<std::uint64_t>(it.steps),
                 .usage = is<std::optional<ResourceUsage>>(it.usage),
                 .log = is<std::string>(it.log)};
}
void keeps(SolverFailure& it) { (void)it.log(); }
static_assert(count_from_0(Mesh::fixed, Mesh::moving));
void keeps(Solver& it) {
  (void)it.mesh();
  (void)it.refusal(a<const Problem&>());
  (void)it.solve(a<const Problem&>());
}
void keeps(Candidate& it) {
  (void)Candidate{.record = is<SolverRecord>(it.record),
                  .solver = is<std::shared_ptr<const Solver>>(it.solver),
                  .declaration = is<std::string>(it.declaration),
                  .inputs = is<std::vector<std::filesystem::path>>(it.inputs),
                  .arguments = is<std::vector<std::string>>(it.arguments)};
}
void keeps(PlannedStudy& it) {
  (void)PlannedStudy{.plan = is<Study>(it.plan),
                     .posed = is<std::shared_ptr<const PosedCase>>(it.posed),
                     .timed = is<bool>(it.timed)};
}
void keeps(Suite& it) {
  (void)Suite{.name = is<std::string>(it.name),
              .title = is<std::string>(it.title),
              .target_error = is<std::optional<double>>(it.target_error),
              .solvers = is<std::vector<Candidate>>(it.solvers),
              .studies = is<std::vector<PlannedStudy>>(it.studies),
              .published = is<std::vector<PublishedTable>>(it.published)};
}
void keeps(Shard& it) {
  (void)Shard{.index = is<std::size_t>(it.index), .count = is<std::size_t>(it.count)};
}
void keeps(TimingSettings& it) {
  (void)TimingSettings{.repetitions = is<std::size_t>(it.repetitions),
                       .least_seconds = is<double>(it.least_seconds),
                       .longest_seconds = is<std::optional<double>>(it.longest_seconds),
                       .threads = is<std::size_t>(it.threads)};
}
void keeps(RunSettings& it) {
  (void)RunSettings{.jobs = is<std::size_t>(it.jobs),
                    .shard = is<std::optional<Shard>>(it.shard),
                    .timing = is<std::optional<TimingSettings>>(it.timing),
                    .earlier = is<std::vector<Results>>(it.earlier),
                    .progress = is<ProgressReport>(it.progress)};
}
void keeps(Selection& it) {
  (void)Selection{.cases = is<std::vector<std::string>>(it.cases),
                  .solvers = is<std::vector<std::string>>(it.solvers),
                  .own_solvers = is<std::vector<Candidate>>(it.own_solvers),
                  .cells = is<std::vector<CellCount>>(it.cells),
                  .times = is<std::vector<double>>(it.times),
                  .settings = is<std::map<std::string, std::string>>(it.settings),
                  .solver_file = is<std::filesystem::path>(it.solver_file)};
}
void keeps(Option::Range& it) {
  (void)Option::Range{.least = is<double>(it.least), .most = is<double>(it.most)};
}
void keeps(Option& it) {
  (void)Option{.name = is<std::string>(it.name),
               .help = is<std::string>(it.help),
               .default_value = is<std::string>(it.default_value),
               .allowed = is<std::variant<Option::Range, Option::Choices>>(it.allowed)};
  (void)it.allowed_text();
}
void keeps(Options& it) {
  (void)it.set(a<const std::string&>(), a<const std::string&>());
  (void)it.number(a<const std::string&>());
  (void)it.choice(a<const std::string&>());
  (void)it.values();
}
void keeps(SolverEntry& it) {
  (void)SolverEntry{.name = is<std::string>(it.name),
                    .summary = is<std::string>(it.summary),
                    .options = is<std::vector<Option>>(it.options),
                    .make = is<std::function<std::unique_ptr<Solver>(const Options&)>>(it.make)};
}
void keeps_functions() {
  (void)to_string(a<CellCount>());
  (void)parse_cell_count(a<std::string_view>());
  (void)fit_to(a<const Domain&>(), a<CellCount>());
  (void)unknown_name(a<std::string_view>(), a<std::string_view>(),
                     a<const std::vector<std::string>&>());
  (void)yaml::parse(a<const std::string&>(), a<const std::string&>());
  (void)yaml::read_file(a<const std::filesystem::path&>());
  (void)radians(a<double>());
  (void)load_case(a<const std::string&>(), a<const std::filesystem::path&>());
  (void)parse_case(a<const std::string&>(), a<const std::filesystem::path&>());
  (void)catalogue_names();
  (void)read_times(a<const yaml::Node&>());
  (void)read_formula(a<const yaml::Node&>(), a<const Constants&>());
  (void)read_profile(a<const std::filesystem::path&>(), a<const ReadOptions&>(), a<const Case*>());
  (void)read_profiles(a<const std::filesystem::path&>(), a<const ReadOptions&>(), a<const Case*>());
  (void)check_read_options(a<const ReadOptions&>());
  (void)find_run(a<const Study&>(), a<const std::string&>(), a<CellCount>());
  (void)find_sample(a<const std::vector<Sample>&>(), a<double>());
  (void)find_sample(a<const Run&>(), a<double>());
  (void)find_case(a<const Results&>(), a<const std::string&>());
  (void)find_measure(a<const Sample&>(), a<const std::string&>());
  (void)is_exact(a<const Sample&>());
  (void)to_string(a<const Order&>());
  (void)find_inconsistency(a<const Results&>());
  (void)count_failures(a<const Results&>());
  (void)mesh_size(a<CellCount>());
  (void)fit_power_law(a<std::span<const double>>(), a<std::span<const double>>());
  (void)grid_errors(a<const Study&>(), a<const std::string&>(), a<double>());
  (void)fitted_order(a<std::span<const GridError>>(), a<const std::string&>());
  (void)pairwise_orders(a<std::span<const GridError>>());
  (void)gate_table();
  (void)gate_names();
  (void)measure_names();
  (void)describe(a<const GateEntry&>());
  (void)judge_gate(a<const Study&>(), a<const std::string&>(), a<const Gate&>());
  (void)reference_table();
  (void)make_reference(a<const Case&>());
  (void)initial_flow(a<const Case&>(), a<const Reference*>());
  (void)profile_flow(a<Profile>());
  (void)doubled(a<CellCount>());
  (void)run_process(a<const ProcessRequest&>());
  (void)candidate_of(a<const std::string&>(), a<std::shared_ptr<const Solver>>());
  (void)run_suite(a<const Suite&>(), a<const RunSettings&>());
  (void)load_suite(a<const std::string&>(), a<const Selection&>());
  (void)parse_suite(a<const std::string&>(), a<const std::filesystem::path&>(),
                    a<const Selection&>());
  (void)suite_of(a<const Selection&>());
  (void)check_output_folder(a<const std::filesystem::path&>());
  (void)write_output_folder(a<const Results&>(), a<const std::filesystem::path&>());
  (void)summary_text(a<const Results&>());
  (void)timing_text(a<const Results&>());
  (void)lagrangian_solvers();
  (void)central_solvers();
  (void)finite_volume_solvers();
  (void)solver_table();
  (void)find_solver(a<const std::string&>());
  (void)make_solver(a<const std::string&>(), a<const std::map<std::string, std::string>&>());
}

}  // namespace scree::released
