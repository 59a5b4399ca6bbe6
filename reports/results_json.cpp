#include "reports/results_json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>
#include <type_traits>

#include "support/error.hpp"
#include "support/limits.hpp"
#include "support/text_file.hpp"

namespace scree {
namespace {

using Json = nlohmann::json;

template <class Value>
constexpr bool is_optional = false;
template <class Value>
constexpr bool is_optional<std::optional<Value>> = true;

template <class Value>
concept Record = requires(Value& value) {
  visit_fields(value, [](const char*, auto&) {});
};

template <class Value>
concept GrownRecord = requires(Value& value) {
  visit_added_fields(value, [](const char*, auto&) {});
};

template <class Value>
Json encode(const Value& value) {
  if constexpr (std::is_same_v<Value, double>) {
    // JSON has no NaN or infinity, and null would not tell them apart.
    if (std::isfinite(value)) return value;
    return std::isnan(value) ? "nan" : (value > 0 ? "inf" : "-inf");
  } else if constexpr (std::is_enum_v<Value>) {
    return enum_names(value).at(static_cast<std::size_t>(value));
  } else if constexpr (std::is_same_v<Value, CellCount>) {
    return value.y == 0 ? Json(value.x) : Json::array({value.x, value.y});
  } else if constexpr (Record<Value>) {
    Json object = Json::object();
    // visit_fields also serves decode(), so it takes a record that could be changed.
    visit_fields(const_cast<Value&>(value), [&]<class Field>(const char* name, const Field& field) {
      if constexpr (!is_optional<Field>) {
        object[name] = encode(field);
      } else if (field) {
        object[name] = encode(*field);
      }
    });
    if constexpr (GrownRecord<Value>) {
      visit_added_fields(const_cast<Value&>(value),
                         [&]<class Field>(const char* name, const Field& field) {
                           if constexpr (is_optional<Field>) {
                             if (field) object[name] = encode(*field);
                           } else if (Json json = encode(field); json != encode(Field{})) {
                             object[name] = std::move(json);
                           }
                         });
    }
    return object;
  } else if constexpr (requires { typename Value::mapped_type; }) {
    Json object = Json::object();
    for (const auto& [key, item] : value) object[key] = encode(item);
    return object;
  } else if constexpr (std::is_integral_v<Value> || std::is_same_v<Value, std::string>) {
    return value;
  } else {
    Json array = Json::array();
    for (const auto& item : value) array.push_back(encode(item));
    return array;
  }
}

// What is wrong, and the path to it, which grows as the exception rises.
struct Damage : std::runtime_error {
  using std::runtime_error::runtime_error;
};

void expect(bool holds, const char* expected) {
  if (!holds) throw Damage(fmt::format(": expected {}", expected));
}

double decode_number(const Json& json) {
  if (json.is_number()) return json.get<double>();
  if (json == "nan") return std::numeric_limits<double>::quiet_NaN();
  expect(json == "inf" || json == "-inf", "a number");
  return (json == "inf" ? 1 : -1) * std::numeric_limits<double>::infinity();
}

template <class Value>
void decode(const Json& json, Value& value);

template <class Step, class Value>
void decode_at(const Step& step, const Json& json, Value& value) {
  try {
    decode(json, value);
  } catch (const Damage& damage) {
    throw Damage(fmt::format("/{}{}", step, damage.what()));
  }
}

template <class Value>
void decode(const Json& json, Value& value) {
  if constexpr (std::is_same_v<Value, double>) {
    value = decode_number(json);
  } else if constexpr (std::is_enum_v<Value>) {
    const auto names = enum_names(value);
    const auto found = std::ranges::find_if(names, [&](const char* name) { return json == name; });
    expect(found != names.end(), "a known name");
    value = static_cast<Value>(found - names.begin());
  } else if constexpr (std::is_same_v<Value, CellCount>) {
    const bool planar = json.is_array() && json.size() == 2;
    decode(planar ? json[0] : json, value.x);
    if (planar) decode(json[1], value.y);
    expect(value.x > 0 && std::max({value.x, value.y, value.total()}) <= limits::cells,
           "a number of cells");
  } else if constexpr (is_optional<Value>) {
    decode(json, value.emplace());
  } else if constexpr (Record<Value>) {
    expect(json.is_object(), "an object");
    visit_fields(value, [&]<class Field>(const char* name, Field& field) {
      if (json.contains(name)) {
        decode_at(name, json[name], field);
      } else if (!is_optional<Field>) {
        throw Damage(fmt::format(": missing key '{}'", name));
      }
    });
    if constexpr (GrownRecord<Value>) {
      visit_added_fields(value, [&](const char* name, auto& field) {
        if (json.contains(name)) decode_at(name, json[name], field);
      });
    }
  } else if constexpr (requires { typename Value::mapped_type; }) {
    expect(json.is_object(), "an object");
    for (const auto& entry : json.items())
      decode_at(entry.key(), entry.value(), value[entry.key()]);
  } else if constexpr (std::is_same_v<Value, bool>) {
    expect(json.is_boolean(), "true or false");
    value = json.get<bool>();
  } else if constexpr (std::is_integral_v<Value>) {
    expect(json.is_number_unsigned(), "a whole number");
    value = json.get<Value>();
  } else if constexpr (std::is_same_v<Value, std::string>) {
    expect(json.is_string(), "text");
    value = json.get<std::string>();
  } else {
    expect(json.is_array(), "a list");
    value.resize(json.size());
    for (std::size_t i = 0; i < value.size(); ++i) decode_at(i, json[i], value[i]);
  }
}

Json parse_json(const std::string& text, const std::string& file) {
  try {
    return Json::parse(text);
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();  // "[json.exception...] parse error at line ..."
    throw InputError(
        {file}, fmt::format("this is not valid JSON: {}", cause.substr(cause.find(']') + 2, 200)));
  }
}

}  // namespace

std::string results_json(const Results& results) {
  Json json = encode(results);
  json["format"] = results_format;
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

Results parse_results(const std::string& text, const std::string& file) {
  const Json json = parse_json(text, file);
  if (!json.is_object() || !json.contains("format") || !json["format"].is_number_unsigned()) {
    throw InputError({file}, "these are not scree's results: there is no 'format' number");
  }
  if (json["format"] != results_format) {
    throw InputError({file},
                     fmt::format("the results have format {}, and this scree reads format {}",
                                 json["format"].dump(), results_format));
  }
  Results results;
  try {
    decode(json, results);
  } catch (const Damage& damage) {
    throw InputError({file}, fmt::format("damaged at results{}", damage.what()));
  }
  if (const std::optional<std::string> flaw = find_inconsistency(results)) {
    throw InputError({file}, "damaged: " + *flaw);
  }
  return results;
}

std::string kept_run_json(const KeptRun& kept) {
  return encode(kept).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::optional<KeptRun> parse_kept_run(const std::string& text) try {
  KeptRun kept;
  decode(Json::parse(text, nullptr, false), kept);
  return kept;
} catch (const Damage&) {
  return std::nullopt;
}

Results read_results(const std::filesystem::path& path) {
  std::error_code ignored;
  const std::filesystem::path file = is_directory(path, ignored) ? path / "results.json" : path;
  Results results = parse_results(read_text_file(file), file.string());
  const std::filesystem::path benchmark = file.parent_path() / "benchmark.json";
  if (exists(benchmark, ignored)) results.benchmark_json = read_text_file(benchmark);
  return results;
}

}  // namespace scree
