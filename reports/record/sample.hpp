#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

// What was measured of one profile.
namespace scree {

// One cell of a mesh of polygons.
struct PictureCell {
  std::vector<double> x{};  // of its corners
  std::vector<double> y{};
  double h = 0;
  double error = 0;
};

void visit_fields(PictureCell& record, auto&& visit) {
  visit("x", record.x);
  visit("y", record.y);
  visit("h", record.h);
  visit("error", record.error);
}

// A flow, thinned for drawing. With y, the fields are rows of x.size() values.
struct Picture {
  std::vector<double> x{};
  std::vector<double> y{};
  std::vector<double> h{};
  std::vector<double> u{};          // if known; in two dimensions the speed along the bed
  std::vector<double> bed{};        // if it is not flat; in two dimensions only a terrain
  std::vector<double> error{};      // h less the reference's, in two dimensions
  std::vector<PictureCell> mesh{};  // the same on its own polygons, if they are few enough to draw

  // In two dimensions.
  bool holds_peaks = false;       // h and u are the greatest until its time
  std::vector<double> u_error{};  // of such peaks
  std::vector<double> peak_h{};   // beside a state, if its solver kept them
  std::vector<double> peak_u{};
};

void visit_fields(Picture& record, auto&& visit) {
  visit("x", record.x);
  visit("y", record.y);
  visit("h", record.h);
  visit("u", record.u);
  visit("bed", record.bed);
  visit("error", record.error);
}

void visit_added_fields(Picture& record, auto&& visit) {
  visit("mesh", record.mesh);
  visit("holds_peaks", record.holds_peaks);
  visit("u_error", record.u_error);
  visit("peak_h", record.peak_h);
  visit("peak_u", record.peak_u);
}

// By name: "E", "L1_h", "mass_drift", "tail", "front" and so on. What does not apply is absent.
using Measures = std::map<std::string, double>;

// The error's averages over a few large cells, from which the error in the limit is estimated.
struct CoarseError {
  double cell_size = 0;  // as a share of the domain
  double slack = 0;      // by which the place of a standing jump in its cell can change their norm
  std::vector<double> values{};
};

void visit_fields(CoarseError& record, auto&& visit) {
  visit("cell_size", record.cell_size);
  visit("slack", record.slack);
  visit("values", record.values);
}

struct Sample {
  double time = 0;
  Measures measures{};
  double round_off = 0;  // an E up to this reads "exact"
  double floor = 0;      // an E up to this is lost in printed digits or the reference's uncertainty
  std::vector<std::string> notes{};
  std::optional<Picture> picture{};
  // The width that orders are taken against, as a share of the domain's. 0 if the run's number of
  // cells gives it.
  double mesh_size = 0;
  bool is_adaptive = false;  // then that is the finest width, and orders are of weighted errors
  double shock_noise = 0;    // the E of the reference's shocks being half a cell out of place
  std::optional<CoarseError> coarse{};
};

void visit_fields(Sample& record, auto&& visit) {
  visit("time", record.time);
  visit("measures", record.measures);
  visit("round_off", record.round_off);
  visit("floor", record.floor);
  visit("notes", record.notes);
  visit("picture", record.picture);
}

void visit_added_fields(Sample& record, auto&& visit) {
  visit("mesh_size", record.mesh_size);
  visit("is_adaptive", record.is_adaptive);
  visit("shock_noise", record.shock_noise);
  visit("coarse", record.coarse);
}

}  // namespace scree
