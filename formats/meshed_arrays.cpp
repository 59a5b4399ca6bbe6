// Meshes in NetCDF: the UGRID conventions 1.0, and ANUGA's .sww.

#include <fmt/core.h>

#include <algorithm>

#include "formats/arrays.hpp"
#include "formats/fields.hpp"
#include "formats/file_mesh.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

struct Topology {
  const Array* x = nullptr;
  const Array* y = nullptr;
  const Array* corners = nullptr;
  std::size_t cell_axis = 0;  // of `corners`
  Point offset{};
  // What the names of its variables have around their meaning.
  std::string prefix{};
  std::string cell_suffix{};
};

std::optional<Topology> anuga_topology(const ArrayFile& file) {
  Topology topology{.x = file.find("x"),
                    .y = file.find("y"),
                    .corners = file.find("volumes"),
                    .offset = {file.attributes.number("xllcorner").value_or(0),
                               file.attributes.number("yllcorner").value_or(0)},
                    .cell_suffix = "_c"};
  if (topology.x == nullptr || topology.y == nullptr || topology.corners == nullptr ||
      !topology.corners->axis_named("number_of_vertices")) {
    return std::nullopt;
  }
  return topology;
}

std::optional<Topology> ugrid_topology(const ArrayFile& file, const Source& source) {
  const Array* mesh = nullptr;
  for (const Array& array : file.arrays) {
    if (array.attributes.text("cf_role") != "mesh_topology") continue;
    if (mesh == nullptr || mesh->attributes.number("topology_dimension") != 2) mesh = &array;
  }
  if (mesh == nullptr) return std::nullopt;
  const auto named = [&](const std::string& attribute, std::size_t word) {
    const std::string names = mesh->attributes.text(attribute);
    const Fields words = split_fields(names);
    const Array* const array = word < words.size() ? file.find(std::string(words[word])) : nullptr;
    if (array == nullptr) {
      source.fail(0, fmt::format("the mesh '{}' lacks its {}", abridged(mesh->name), attribute));
    }
    return array;
  };
  const bool is_line = mesh->attributes.number("topology_dimension") == 1;
  const std::string cell = is_line ? "edge" : "face";
  Topology topology{.x = named("node_coordinates", 0),
                    .y = is_line ? nullptr : named("node_coordinates", 1),
                    .corners = named(cell + "_node_connectivity", 0),
                    .prefix = mesh->name + "_"};
  if (!is_line && guess_quantities({topology.x->variable()})[0] == Quantity::y) {
    std::swap(topology.x, topology.y);
  }
  topology.cell_axis =
      topology.corners->axis_named(mesh->attributes.text(cell + "_dimension")).value_or(0);
  return topology;
}

CellList cells_of_topology(const Topology& topology, const Source& source) {
  const Array& array = *topology.corners;
  if (array.dimensions.size() != 2 || topology.x->dimensions.size() != 1) {
    source.fail(0, fmt::format("'{}' is not a list of cells' vertices", abridged(array.name)));
  }
  CellList list;
  list.add_vertices(topology.x->read({}), topology.y != nullptr ? topology.y->read({}) : Column{},
                    source);
  for (Point& vertex : list.cells.vertices) {
    vertex = {vertex.x + topology.offset.x, vertex.y + topology.offset.y};
  }
  const Column indices = array.read({});
  const double base = array.attributes.number("start_index").value_or(0);
  const std::size_t cells = array.shape[topology.cell_axis];
  const std::size_t most = array.shape[1 - topology.cell_axis];
  std::vector<double> corners;
  for (std::size_t cell = 0; cell < cells; ++cell) {
    corners.clear();
    for (std::size_t k = 0; k < most; ++k) {
      const std::size_t at = topology.cell_axis == 0 ? cell * most + k : k * cells + cell;
      if (!indices.lacks(at)) corners.push_back(indices.values[at]);
    }
    list.add_cell(corners, 0, base, source);
  }
  return list;
}

// The arrays that have one value for each index of this dimension at each time.
Variables variables_along(const std::string& dimension, const ArrayFile& file,
                          const Topology& topology, const Clock& clock, std::size_t step) {
  const bool has_steps = clock.array != nullptr && !clock.array->dimensions.empty();
  Variables variables;
  for (const Array& array : file.arrays) {
    const auto time = has_steps ? array.axis_named(clock.array->dimensions[0]) : std::nullopt;
    if (!array.axis_named(dimension) || array.shape.size() != (time ? 2U : 1U)) continue;
    Variable& variable = variables.emplace_back(
        array.variable(time ? std::optional(Slice{*time, step}) : std::nullopt));
    std::string_view bare = array.name;
    if (bare.starts_with(topology.prefix)) bare.remove_prefix(topology.prefix.size());
    if (bare.ends_with(topology.cell_suffix)) bare.remove_suffix(topology.cell_suffix.size());
    if (variable.meaning.empty()) variable.meaning = bare;
  }
  return variables;
}

}  // namespace

std::optional<Snapshots> read_meshed_arrays(const ArrayFile& file, const Source& source) {
  std::optional<Topology> topology = ugrid_topology(file, source);
  if (!topology) topology = anuga_topology(file);
  if (!topology) return std::nullopt;
  const FileMesh mesh(cells_of_topology(*topology, source), source);
  const Clock clock = clock_of(file, source);
  const auto read = [&](std::size_t step, std::optional<double> time) {
    const auto along = [&](const std::string& dimension) {
      return variables_along(dimension, file, *topology, clock, step);
    };
    return mesh.snapshot(time, along(topology->corners->dimensions[topology->cell_axis]),
                         along(topology->x->dimensions[0]));
  };
  return clock.read_steps(read, source);
}

}  // namespace scree::formats
