#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

// What was measured of one profile.
namespace scree {

// A flow, thinned for drawing. With y, the fields are rows of x.size() values.
struct Picture {
  std::vector<double> x{};
  std::vector<double> y{};
  std::vector<double> h{};
  std::vector<double> u{};      // in one dimension, if known
  std::vector<double> bed{};    // in one dimension, if it is not flat
  std::vector<double> error{};  // h less the reference's, in two dimensions
};

void visit_fields(Picture& record, auto&& visit) {
  visit("x", record.x);
  visit("y", record.y);
  visit("h", record.h);
  visit("u", record.u);
  visit("bed", record.bed);
  visit("error", record.error);
}

// By name: "E", "L1_h", "mass_drift", "tail", "front" and so on. What does not apply is absent.
using Measures = std::map<std::string, double>;

struct Sample {
  double time = 0;
  Measures measures{};
  double round_off = 0;  // an E up to this reads "exact"
  double floor = 0;      // an E up to this is lost in printed digits or the reference's uncertainty
  std::vector<std::string> notes{};
  std::optional<Picture> picture{};
};

void visit_fields(Sample& record, auto&& visit) {
  visit("time", record.time);
  visit("measures", record.measures);
  visit("round_off", record.round_off);
  visit("floor", record.floor);
  visit("notes", record.notes);
  visit("picture", record.picture);
}

}  // namespace scree
