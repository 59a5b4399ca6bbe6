// NumPy's .npy, which is a line of Python that describes an array and then its bytes, and .npz,
// which is a zip archive of those.

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <memory>
#include <numeric>

#include "formats/arrays.hpp"
#include "formats/binary.hpp"
#include "formats/column_cells.hpp"
#include "formats/fields.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

constexpr std::string_view npy_signature = "\x93NUMPY";

// What follows "'key':" in the header.
std::string_view npy_entry(std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  return colon == std::string_view::npos ? "" : trimmed(header.substr(colon + 1));
}

// Of "'<f8'" and the like.
std::optional<NumberType> npy_type(std::string_view text) {
  using enum NumberType::Kind;
  if (text.size() < 5 || text[4] != text[0]) return std::nullopt;
  const std::string_view sizes = text[2] == 'f'                     ? "48"
                                 : text[2] == 'i' || text[2] == 'u' ? "1248"
                                                                    : "";
  if (sizes.find(text[3]) == std::string_view::npos) return std::nullopt;
  return NumberType{text[2] == 'f'   ? real
                    : text[2] == 'i' ? whole
                                     : natural,
                    static_cast<std::size_t>(text[3] - '0'),
                    text[1] == '>' ? std::endian::big : std::endian::little};
}

// The values of a slice with the last axis running fastest, whichever order they are stored in.
Column npy_values(std::string_view data, NumberType type, Shape shape, bool first_runs_fastest,
                  std::optional<Slice> slice, const Source& source) {
  Shape strides(shape.size());
  for (std::size_t k = 0, stride = type.bytes; k < shape.size(); ++k) {
    const std::size_t axis = first_runs_fastest ? k : shape.size() - 1 - k;
    strides[axis] = stride;
    stride *= shape[axis];
  }
  if (slice) shape[slice->axis] = 1;
  const std::size_t count = source.checked_cells(shape);
  if (!slice && !first_runs_fastest) return decode_numbers(data, type);
  std::string picked;
  for (std::size_t i = 0; i < count; ++i) {
    std::size_t at = slice ? slice->index * strides[slice->axis] : 0;
    for (std::size_t axis = shape.size(), rest = i; axis-- > 0; rest /= shape[axis]) {
      at += rest % shape[axis] * strides[axis];
    }
    picked += data.substr(at, type.bytes);
  }
  return decode_numbers(picked, type);
}

// Nothing if it holds anything but plain numbers.
std::optional<Array> npy_array(std::string name, std::string bytes, const Source& source) {
  const auto require = [&](bool holds) {
    if (!holds) source.fail(0, fmt::format("the array '{}' is cut off or corrupt", abridged(name)));
  };
  const auto held = std::make_shared<const std::string>(std::move(bytes));
  std::string_view rest = *held;
  require(rest.size() >= 12 && rest.starts_with(npy_signature));
  const NumberType length_type{NumberType::Kind::natural, rest[6] == 1 ? 2U : 4U};
  const auto length = static_cast<std::size_t>(
      decode_numbers(rest.substr(8, length_type.bytes), length_type).values[0]);
  rest.remove_prefix(8 + length_type.bytes);
  require(length <= rest.size());
  const std::string_view header = rest.substr(0, length);
  const std::string_view data = rest.substr(length);
  const std::optional<NumberType> type = npy_type(npy_entry(header, "descr"));
  if (!type) return std::nullopt;

  const std::string_view tuple = npy_entry(header, "shape");
  require(tuple.starts_with('('));
  Shape shape;
  auto promised = static_cast<double>(type->bytes);
  for (const std::string_view field : split_fields(tuple.substr(1, tuple.find(')') - 1), ',')) {
    if (field.empty()) continue;
    const auto size = as_count(parse_number(field).value_or(-1), limits::data_file_bytes);
    require(size.has_value());
    promised *= static_cast<double>(shape.emplace_back(size.value_or(0)));
  }
  require(promised == static_cast<double>(data.size()));
  const bool is_fortran = npy_entry(header, "fortran_order").starts_with("True");
  return Array{std::move(name), shape,
               [held, data, type = *type, shape, is_fortran, &source](auto slice) {
                 return npy_values(data, type, shape, is_fortran, slice, source);
               }};
}

// One cell a row, as numpy.column_stack gives.
Snapshot npy_table(const Array& array, const Source& source) {
  const std::size_t rows = source.checked_cells({array.shape[0]});
  if (rows == 0 || array.shape[1] > 1000) source.fail(0, "it is no table with one cell a row");
  const TableHeader header{.width = array.shape[1]};
  Variables variables = variables_of(header);
  for (std::size_t i = 0; i < variables.size(); ++i)
    variables[i].read = array.variable(Slice{1, i}).read;
  return snapshot_of_rows({}, variables, identify_columns(header, source),
                          std::vector<std::uint32_t>(rows), source);
}

std::string zip_member(zip_t* archive, zip_uint64_t index, std::size_t most, const Source& source) {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member(zip_fopen_index(archive, index, 0),
                                                                 zip_fclose);
  if (!member) source.fail(0, fmt::format("the archive is corrupt ({})", zip_strerror(archive)));
  std::string bytes;
  std::string chunk(1 << 16, '\0');
  while (const zip_int64_t count = zip_fread(member.get(), chunk.data(), chunk.size())) {
    if (count < 0) {
      source.fail(0, fmt::format("the archive is corrupt ({})", zip_file_strerror(member.get())));
    }
    bytes.append(chunk.data(), static_cast<std::size_t>(count));
    if (bytes.size() > most) {
      source.fail(0, fmt::format("it unpacks to more than the limit of {} MB",
                                 limits::data_file_bytes >> 20));
    }
  }
  return bytes;
}

}  // namespace

bool is_npy(DataFile& file) { return file.head().starts_with(npy_signature); }

bool is_npz(DataFile& file) { return file.head().starts_with("PK\x03\x04"); }

Snapshots read_npy(DataFile& file, const Source& source) {
  std::optional<Array> array = npy_array("h", file.take_bytes(), source);
  if (!array)
    source.fail(
        0, "its type is not float32, float64 or an integer; save named arrays with numpy.savez");
  if (array->shape.size() == 2 && !source.options.columns.empty()) {
    return only(npy_table(*array, source));
  }
  return read_gridded_arrays({{std::move(*array)}}, source);
}

Snapshots read_npz(DataFile& file, const Source& source) {
  const std::unique_ptr<zip_t, void (*)(zip_t*)> archive(
      zip_open(file.on_disk().c_str(), ZIP_RDONLY, nullptr), zip_discard);
  if (!archive) source.fail(0, "this zip archive is cut off or corrupt");
  ArrayFile contents;
  std::size_t room = limits::data_file_bytes;
  const auto count = static_cast<zip_uint64_t>(zip_get_num_entries(archive.get(), 0));
  for (zip_uint64_t index = 0; index < count; ++index) {
    const char* const stored = zip_get_name(archive.get(), index, 0);
    const std::string name = stored != nullptr ? stored : "";
    if (!name.ends_with(".npy")) continue;
    std::string bytes = zip_member(archive.get(), index, room, source);
    room -= bytes.size();
    if (auto array = npy_array(name.substr(0, name.size() - 4), std::move(bytes), source)) {
      contents.arrays.push_back(std::move(*array));
    }
  }
  if (contents.arrays.empty()) {
    source.fail(0,
                "this zip archive holds no NumPy arrays; unpack it, or save a spreadsheet as CSV");
  }
  return read_gridded_arrays(contents, source);
}

}  // namespace scree::formats
