#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/readers.hpp"

// Files of named arrays: NetCDF, HDF5 and NumPy's.
namespace scree::formats {

struct Attributes {
  std::map<std::string, std::string> texts{};
  std::map<std::string, double> numbers{};

  std::string text(const std::string& name) const;  // empty if there is none
  std::optional<double> number(const std::string& name) const;
};

// One index along one axis.
struct Slice {
  std::size_t axis = 0;
  std::size_t index = 0;
};

using Shape = std::vector<std::size_t>;  // the last axis runs fastest

struct Array {
  std::string name{};
  Shape shape{};
  std::function<Column(std::optional<Slice>)> read{};
  std::vector<std::string> dimensions{};  // the names of its axes, if the file has any
  Attributes attributes{};

  std::optional<std::size_t> axis_named(const std::string& dimension) const;
  Variable variable(std::optional<Slice> slice = {}) const;
};

struct ArrayFile {
  std::vector<Array> arrays{};
  Attributes attributes{};

  const Array* find(const std::string& name) const;
};

// The times of a file, in seconds.
struct Clock {
  const Array* array = nullptr;
  std::vector<double> times{};  // empty if the file states none

  // Calls `read` with the step and the time of each snapshot that is wanted.
  Snapshots read_steps(const std::function<Snapshot(std::size_t, std::optional<double>)>& read,
                       const Source& source) const;
};

Clock clock_of(const ArrayFile& file, const Source& source);

// Arrays over x, or x and y, and perhaps the time. Without positions they fill the case's domain.
Snapshots read_gridded_arrays(const ArrayFile& file, const Source& source);

// Nothing unless the file follows the UGRID conventions or is ANUGA's.
std::optional<Snapshots> read_meshed_arrays(const ArrayFile& file, const Source& source);

}  // namespace scree::formats
