#include "formats/labels.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "formats/fields.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

constexpr std::size_t longest_label_line = 65536;

// Names with their spaces and punctuation taken out. The longest are CF's standard names.
constexpr std::array<std::pair<Quantity, std::string_view>, 18> spellings{{
    {Quantity::time, "t time"},
    {Quantity::x,
     "x xc xi *dx xcentre xcenter xmid xcell centre center cellcentre cellcenter position "
     "distance xcoord xcoordinate coordinatex points0 pointsx easting projectionxcoordinate"},
    {Quantity::x_left, "xleft xl xlo xlow xlower left leftedge xedge edge edges xface"},
    {Quantity::x_right, "xright xr xhi xhigh xupper right rightedge"},
    {Quantity::width, "dx cellwidth cellsize"},
    {Quantity::y,
     "y yc yj *dy ycentre ycenter ymid ycell ycoord ycoordinate coordinatey points1 pointsy "
     "northing projectionycoordinate"},
    {Quantity::breadth, "dy"},
    {Quantity::h,
     "h depth height thickness waterdepth flowdepth flowheight flowthickness surfacewaterdepth "
     "seafloordepthbelowseasurface floodwaterthickness"},
    {Quantity::level,
     "level stage eta wse waterlevel surface freesurface surfaceelevation watersurfaceelevation "
     "watersurfaceheightabovereferencedatum seasurfaceheight"},
    {Quantity::bed,
     "bed b zb topo topography bottom elevation bedlevel bedelevation topographicelevation "
     "surfacealtitude"},
    {Quantity::u,
     "u ux vx usx ucx uvel velx xvel velocityx xvelocity velocityu uvelocity seawaterxvelocity "
     "eastwardseawatervelocity"},
    {Quantity::v,
     "v uy vy usy ucy vvel vely yvel velocityy yvelocity velocityv vvelocity seawateryvelocity "
     "northwardseawatervelocity"},
    {Quantity::speed, "velocity vel"},
    {Quantity::hu, "hu uh h*u u*h hux momx xmom momentumx xmomentum"},
    {Quantity::hv, "hv vh h*v v*h huy momy ymom momentumy ymomentum"},
    {Quantity::qx, "qx dischargex xdischarge"},
    {Quantity::qy, "qy dischargey ydischarge"},
    {Quantity::q, "q discharge unitdischarge momentum"},
}};
constexpr std::string_view plain_units = "m s ms m/s m2s m2/s m^2/s mps sec seconds";
constexpr std::string_view scaled_units =
    "mm cm dm km um µm ft feet in mm/s cm/s km/h kmh ft/s cm2/s cm^2/s ft2/s ft^2/s l/s m3/s "
    "m^3/s m³/s min minutes hr hours days";

// In brackets, these mark a column that is not the solver's result: "h (exact)".
constexpr std::array foreign_remarks{"exact", "analy", "ref", "theor", "true", "err", "init"};

bool is_listed(std::string_view word, std::string_view list) {
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(' ', start), list.size());
    if (list.substr(start, end - start) == word) return true;
    start = end + 1;
  }
  return false;
}

Quantity quantity_spelled(std::string name) {
  std::erase_if(name, [](char letter) {
    return std::string_view(" _-.:").find(letter) != std::string_view::npos;
  });
  for (const auto& [quantity, list] : spellings) {
    if (is_listed(name, list)) return quantity;
  }
  return Quantity::other;
}

bool opens_bracket(char letter) { return letter == '(' || letter == '[' || letter == '{'; }
bool closes_bracket(char letter) { return letter == ')' || letter == ']' || letter == '}'; }
bool is_letter(char letter) { return (letter >= 'a' && letter <= 'z') || letter == '_'; }
bool is_numeral(char letter) { return letter >= '0' && letter <= '9'; }

std::string with_ascii_brackets(std::string text) {
  for (const auto& [wide, narrow] : {std::pair{"（", "("}, {"）", ")"}, {"［", "["}, {"］", "]"}}) {
    for (std::size_t at = 0; (at = text.find(wide, at)) != std::string::npos;) {
      text.replace(at, std::string_view(wide).size(), narrow);
    }
  }
  return text;
}

// Rejoins what a separator inside brackets has parted, as in "u(x,t)", and with `units` joins a
// lone "[m]" to the name before it.
std::vector<std::string> joined_names(const Fields& fields, bool units) {
  std::vector<std::string> names;
  std::ptrdiff_t depth = 0;
  for (const std::string_view field : fields) {
    const bool is_unit = units && !field.empty() && opens_bracket(field.front()) &&
                         field.find("*d") == std::string_view::npos;
    if (!names.empty() && (depth > 0 || is_unit)) {
      names.back().append(" ").append(field);
    } else {
      names.emplace_back(field);
    }
    depth += std::ranges::count_if(field, opens_bracket);
    depth -= std::ranges::count_if(field, closes_bracket);
  }
  while (!names.empty() && names.back().empty()) names.pop_back();
  return names;
}

// The word that ends at `end`, or before the spaces there.
std::string_view word_before(std::string_view text, std::size_t end) {
  while (end > 0 && (text[end - 1] == ' ' || text[end - 1] == '-')) --end;
  std::size_t start = end;
  while (start > 0 && is_letter(text[start - 1])) --start;
  return text.substr(start, end - start);
}

// The number in " [s] = 6.0 seconds", which follows a word for time.
std::optional<Printed> time_after(std::string_view text, bool needs_sign) {
  text = trimmed(text);
  for (const std::string_view filler : {"value", "[s]", "(s)", "[-]", "(seconds)"}) {
    if (text.starts_with(filler)) text = trimmed(text.substr(filler.size()));
  }
  const std::size_t start = text.find_first_not_of(" \t=:,;\"");
  if (start == std::string_view::npos) return std::nullopt;
  if (needs_sign && text.find_first_of("=:") > start) return std::nullopt;
  text.remove_prefix(start);
  std::string_view number = text.substr(0, text.find_first_not_of("0123456789.,+-ed"));
  while (!number.empty() && !is_numeral(number.back())) number.remove_suffix(1);
  const std::string_view rest = text.substr(number.size());
  if (rest.starts_with(':') && rest.size() > 1 && is_numeral(rest[1])) return std::nullopt;
  std::string_view unit = trimmed(rest);
  unit = unit.substr(0, unit.find_first_of(" ,;.)"));
  if (is_listed(unit, "ms min minutes hr hours days")) return std::nullopt;
  std::optional<Printed> time = parse_printed(number);
  if (!time) time = parse_printed(number.substr(0, number.find(',')));
  return time && std::isfinite(time->value) ? time : std::nullopt;
}

// What the components along x and y of a vector with this name are.
std::pair<Quantity, Quantity> components_of(std::string_view name) {
  using enum Quantity;
  const Quantity whole = read_label(name).quantity;
  if (whole == u || whole == v || whole == speed || is_listed(name, "us uv")) return {u, v};
  if (whole == hu || is_listed(name, "momentum mom")) return {hu, hv};
  return whole == q ? std::pair(qx, qy) : std::pair(other, other);
}

}  // namespace

Label read_label(std::string_view name) {
  Label label;
  std::string bare;
  std::string bracketed;
  std::string last_bracketed;
  int depth = 0;
  for (const char letter : with_ascii_brackets(lower_case(name.substr(0, 200)))) {
    if (opens_bracket(letter)) {
      ++depth;
      bracketed.clear();
    } else if (closes_bracket(letter)) {
      --depth;
      last_bracketed = trimmed(bracketed);
      const auto is_remarked = [&](const char* word) { return last_bracketed.starts_with(word); };
      if (std::ranges::any_of(foreign_remarks, is_remarked)) return {};
      if (is_listed(last_bracketed, scaled_units)) label.odd_unit = last_bracketed;
    } else {
      (depth > 0 ? bracketed : bare) += letter;
    }
  }
  const std::size_t after_index = bare.find_first_not_of("0123456789");
  if (after_index < bare.size() && bare[after_index] == ':') bare.erase(0, after_index + 1);
  label.quantity = quantity_spelled(bare);
  const bool is_velocity = label.quantity >= Quantity::u && label.quantity <= Quantity::speed;
  if (is_velocity && is_listed(last_bracketed, "m2/s m^2/s m²/s")) label.odd_unit = last_bracketed;

  // A unit without brackets: "depth_m", "x / km", "h in m".
  for (std::size_t cut = 1; label.quantity == Quantity::other && cut < bare.size(); ++cut) {
    if (std::string_view(" _/,").find(bare[cut]) == std::string_view::npos) continue;
    std::string unit(trimmed(bare.substr(cut + 1)));
    if (unit.starts_with("in ")) unit.erase(0, 3);
    std::ranges::replace(unit, '_', '/');
    const bool scaled = unit != "in" && is_listed(unit, scaled_units);
    if (!scaled && !is_listed(unit, plain_units)) continue;
    label.quantity = quantity_spelled(bare.substr(0, cut));
    if (scaled) label.odd_unit = unit;
  }
  return label;
}

std::vector<Quantity> quantities_named(const std::vector<std::string>& names) {
  std::vector<Quantity> quantities;
  std::map<std::string, std::size_t> places;
  for (const std::string& name : names) {
    places.emplace(lower_case(name), quantities.size());
    quantities.push_back(read_label(name).quantity);
  }
  // Only its fellows tell the first component "u_0" from an initial value.
  for (const auto& [name, first] : places) {
    const std::size_t digit = name.rfind('0');
    if (digit == std::string::npos || digit == 0) continue;
    const auto fellow = [&, &name = name](char index) {
      return places.find(std::string(name).replace(digit, 1, 1, index));
    };
    const std::size_t end = name.find_last_not_of(" _.:([", digit - 1);
    const auto [along_x, along_y] = components_of(name.substr(0, end + 1));
    const bool is_marked = name[digit - 1] == ':';
    if (along_x == Quantity::other || (!is_marked && end + 1 == digit)) continue;
    if (is_marked || fellow('1') != places.end()) quantities[first] = along_x;
    if (fellow('1') != places.end()) quantities[fellow('1')->second] = along_y;
    if (fellow('2') != places.end()) quantities[fellow('2')->second] = Quantity::other;
  }
  // Gerris calls the depth P, the momentum U and V, the bed Zb and the level H.
  const auto place_of = [&](std::string_view bare) {
    return std::ranges::find_if(places, [&](const auto& entry) {
      return std::string_view(entry.first).substr(entry.first.find(':') + 1) == bare;
    });
  };
  const auto is_there = [&](const char* bare) { return place_of(bare) != places.end(); };
  if (std::ranges::all_of(std::array{"p", "u", "zb", "h"}, is_there) && names[0] == "1:x") {
    using enum Quantity;
    for (const auto& [bare, meant] : {std::pair{"p", h}, {"h", level}, {"u", hu}, {"v", hv}}) {
      if (is_there(bare)) quantities[place_of(bare)->second] = meant;
    }
  }
  return quantities;
}

bool looks_like_motion(std::string_view name, std::string_view unit) {
  const std::string text = lower_case(name) + " " + lower_case(unit);
  for (const char* part : {"veloc", "speed", "moment", "discharge", "flux", "m/s", "m2/s", "s-1"}) {
    if (text.find(part) != std::string::npos) return true;
  }
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    for (end = start; end < text.size() && text[end] >= 'a' && text[end] <= 'z';) ++end;
    const std::string_view word = std::string_view(text).substr(start, end - start);
    if (word.starts_with("vel") || read_label(word).quantity >= Quantity::u ||
        is_listed(word, "us uv ubar vbar uavg umean umag vmag uu vv mom")) {
      return true;
    }
  }
  return false;
}

std::vector<Quantity> given_quantities(const std::vector<std::string>& names) {
  std::vector<Quantity> quantities;
  for (const std::string& name : names) {
    const Quantity quantity = read_label(trimmed(name)).quantity;
    if (quantity == Quantity::other && !is_listed(lower_case(trimmed(name)), "skip - _ z")) {
      throw InputError(unknown_name("column", name,
                                    {"x", "x_left", "x_right", "dx", "y", "t", "h", "level", "bed",
                                     "u", "v", "hu", "hv", "skip"}));
    }
    if (quantity != Quantity::other && quantity != Quantity::bed &&
        std::ranges::count(quantities, quantity) > 0) {
      throw InputError("the columns name '" + abridged(name) + "' twice");
    }
    quantities.push_back(quantity);
  }
  return quantities;
}

std::vector<std::vector<std::string>> header_readings(std::string_view line, char separator) {
  if (line.size() > longest_label_line) return {};
  line.remove_prefix(std::min(line.find_first_not_of(" #%!/"), line.size()));
  if (const std::size_t sign = line.find_first_of(":="); sign != std::string_view::npos) {
    if (is_listed(lower_case(trimmed(line.substr(0, sign))), "columns variables fields")) {
      line.remove_prefix(sign + 1);
    }
  }
  std::string wide_gaps(trimmed(line));  // names of several words, aligned by spaces
  for (std::size_t at = 0; (at = wide_gaps.find("  ", at)) != std::string::npos;) {
    wide_gaps.replace(at, wide_gaps.find_first_not_of(' ', at) - at, "\t");
  }
  std::vector<std::vector<std::string>> readings;
  for (const char other : {separator == blanks ? '\t' : separator, ',', ';', '|'}) {
    readings.push_back(joined_names(split_fields(line, other), false));
  }
  readings.push_back(joined_names(split_fields(wide_gaps, '\t'), true));
  readings.push_back(joined_names(split_fields(line), true));
  return readings;
}

std::vector<StatedTime> stated_times(std::string_view line) {
  const std::string text = lower_case(line.substr(0, longest_label_line));
  std::vector<StatedTime> times;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    for (end = start; end < text.size() && is_letter(text[end]);) ++end;
    const std::string_view word = std::string_view(text).substr(start, end - start);
    const bool names_end = is_listed(word, "t_end tend t_final tfinal final_time end_time");
    if (!names_end && !is_listed(word, "t time solutiontime")) continue;
    // Tecplot's title of a zone, which may itself state a time.
    if (word == "t" && trimmed(text).starts_with("zone") &&
        std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(start), '"') % 2 == 0) {
      continue;
    }
    if (start > 0 && (text[start - 1] & 0x80) != 0) continue;  // such as a Greek delta
    const std::string_view before = word_before(text, start);
    const bool is_end = names_end || is_listed(before, "final end");
    const bool is_other = word == "time" ? !before.empty() && !is_end &&
                                               !is_listed(before,
                                                          "at for output simulation simulated "
                                                          "current physical solution model")
                                         : is_listed(before, "delta d from start initial period");
    if (is_other) continue;
    if (const auto time = time_after(std::string_view(text).substr(end, 80), word != "time")) {
      times.push_back({*time, is_end});
    }
  }
  return times;
}

}  // namespace scree::formats
