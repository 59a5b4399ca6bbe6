// The growth or decay of a wave on a layer that flows at its terminal speed.
// Source: the equations, linearised about that layer, for the wave at t = 0.
// Notation: a slab obeys du/dt = S(h, u). A small wave exp(i k (x - U t) + lambda t) on it has
//   lambda^2 - S_u lambda + k^2 beta H + i k H S_h = 0,
// and the root with the greater real part is taken. From there the full equations are integrated
// by Fourier collocation, in the frame of the layer.
// Valid until the wave steepens so far that the series no longer converges to 11 digits.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/numeric/odeint/stepper/runge_kutta_fehlberg78.hpp>
#include <cmath>
#include <complex>
#include <numbers>

#include "references/families.hpp"
#include "references/flows/line_flow.hpp"
#include "references/support/conditions.hpp"
#include "references/support/numerics.hpp"
#include "support/interrupt.hpp"

namespace scree::references {
namespace {

constexpr std::size_t wave_points = 64;
constexpr std::size_t harmonics = wave_points / 2;
using WaveSamples = std::array<double, 2 * wave_points>;  // of h - H, and then of u - U
using Spectrum = std::array<std::complex<double>, harmonics>;

double phase_of(std::size_t point) {
  return 2 * std::numbers::pi * static_cast<double>(point % wave_points) / wave_points;
}

Spectrum spectrum_of(const double* samples) {
  Spectrum spectrum{};
  for (std::size_t m = 0; m < harmonics; ++m) {
    const double weight = (m == 0 ? 1.0 : 2.0) / wave_points;
    for (std::size_t j = 0; j < wave_points; ++j) {
      spectrum[m] += weight * samples[j] * std::polar(1.0, -phase_of(m * j));
    }
  }
  return spectrum;
}

double sum_of(const Spectrum& spectrum, double phase) {
  const std::complex turn = std::polar(1.0, phase);
  std::complex<double> sum;
  for (std::size_t m = harmonics; m-- > 0;) sum = sum * turn + spectrum[m];
  return sum.real();
}

// h_t = -(h w)_x and w_t = -(w^2 / 2 + beta h)_x + S(h, U + w), where w = u - U.
struct WaveEquations {
  Incline incline;
  Friction friction;
  double beta = 1;
  double wavenumber = 1;
  State layer{};

  double slab_acceleration(double h, double u) const {
    return incline.pull - std::copysign(friction.on_plane(incline, h, std::abs(u)), layer.u);
  }

  void operator()(const WaveSamples& wave, WaveSamples& rate, double /*time*/) const {
    // Of the sample that lies this many points behind, in the derivative of the interpolant.
    static const auto weights = [] {
      std::array<double, wave_points> row{};
      for (std::size_t j = 1; j < wave_points; ++j) {
        row[j] = (j % 2 == 0 ? 0.5 : -0.5) / std::tan(phase_of(j) / 2);
      }
      return row;
    }();
    WaveSamples flux;
    for (std::size_t j = 0; j < wave_points; ++j) {
      const double w = wave[wave_points + j];
      flux[j] = wavenumber * (layer.h + wave[j]) * w;
      flux[wave_points + j] = wavenumber * (0.5 * w * w + beta * wave[j]);
    }
    for (std::size_t i = 0; i < wave_points; ++i) {
      double of_h = 0;
      double of_w = slab_acceleration(layer.h + wave[i], layer.u + wave[wave_points + i]);
      for (std::size_t j = 0; j < wave_points; ++j) {
        const double weight = weights[(wave_points + i - j) % wave_points];
        of_h -= weight * flux[j];
        of_w -= weight * flux[wave_points + j];
      }
      rate[i] = of_h;
      rate[wave_points + i] = of_w;
    }
  }
};

class RollWave final : public Reference {
 public:
  explicit RollWave(const Case& setup)
      : conditions_(setup), equations_{conditions_.incline(), Friction(setup)} {
    const yaml::Node& given = conditions_.parameters({"depth", "amplitude"});
    const double h = given.at("depth").positive();
    const double amplitude = given.at("amplitude").positive();
    conditions_.start<initial::FromReference>("reference");
    for (const Side& side : sides_of(setup)) {
      const BoundaryKind kind = side.boundary.kind;
      conditions_.require(kind == BoundaryKind::periodic || kind == BoundaryKind::exact,
                          "periodic or exact boundaries");
    }
    const Incline& incline = equations_.incline;
    const double speed = equations_.friction.terminal_speed(incline, h, std::abs(incline.pull));
    conditions_.require(speed > 0 && std::isfinite(speed),
                        "a slope on which a layer of this depth slides, and has a terminal speed");
    equations_.beta = incline.weight * conditions_.constant_earth_pressure();
    equations_.wavenumber = 2 * std::numbers::pi / setup.domain.x.length();
    equations_.layer = {h, std::copysign(speed, incline.pull)};
    start_from_linear_wave(amplitude);
    require_regular(stations_[0], 0);
    while (stations_.size() <= steps_until(conditions_.last_time())) {
      stations_.push_back(advanced(stations_.back(), step_, conditions_.last_time()));
    }
  }

  ReferenceQuality quality() const override {
    return {.note = fmt::format("A small wave of this length grows at the rate {:.6g}.", growth_)};
  }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    const std::size_t steps = steps_until(time);
    WaveSamples wave = stations_[std::min(steps, stations_.size() - 1)];
    for (std::size_t n = stations_.size(); n <= steps; ++n) wave = advanced(wave, step_, time);
    wave = advanced(wave, time - static_cast<double>(steps) * step_, time);

    const Spectrum depth = spectrum_of(wave.data());
    constexpr double negligible = 1e-11;
    const auto is_lost = [&](auto term) {
      return std::abs(term) > negligible * equations_.layer.h;
    };
    if (std::any_of(depth.end() - 4, depth.end(), is_lost)) refuse_as_steep(time);
    const auto curve = [depth, velocity = spectrum_of(wave.data() + wave_points),
                        layer = equations_.layer, k = equations_.wavenumber,
                        origin = conditions_.setup().domain.x.centre() +
                                 equations_.layer.u * time](double x) {
      return State{layer.h + sum_of(depth, k * (x - origin)),
                   layer.u + sum_of(velocity, k * (x - origin))};
    };
    LineFlow flow(time);
    flow.add_curve(infinity, curve, equations_.layer.h);
    return shared(std::move(flow));
  }

 private:
  // With its crest in the middle of the domain.
  void start_from_linear_wave(double amplitude) {
    const State layer = equations_.layer;
    const double k = equations_.wavenumber;
    // The rate of change of S with ln(h) or ln(u).
    const auto response = [&](double of_h, double of_u) {
      constexpr double nudge = 1e-5;
      const auto nudged = [&](double by) {
        return equations_.slab_acceleration(layer.h * (1 + by * of_h), layer.u * (1 + by * of_u));
      };
      return (nudged(nudge) - nudged(-nudge)) / (2 * nudge);
    };
    const double s_u = response(0, 1) / layer.u;
    const double frequency = k * std::sqrt(equations_.beta * layer.h);
    const std::complex lambda =
        s_u / 2 + std::sqrt(square(s_u) / 4 - std::complex(square(frequency), k * response(1, 0)));
    growth_ = lambda.real();
    const std::complex swing = std::complex(0.0, amplitude / (k * layer.h)) * lambda;
    WaveSamples& wave = stations_.emplace_back();
    for (std::size_t j = 0; j < wave_points; ++j) {
      wave[j] = amplitude * std::cos(phase_of(j));
      wave[wave_points + j] = (swing * std::polar(1.0, phase_of(j))).real();
    }
    // The shortest wave turns by half a radian in a step, and friction takes eight to act.
    step_ = 1 / (wave_points * std::max(frequency, std::abs(lambda)) + 8 * std::abs(s_u));
  }

  std::size_t steps_until(double time) const {
    constexpr double most_steps = 20'000;
    if (time > most_steps * step_) {
      conditions_.refuse_at(time, fmt::format("a time up to {:.6g}, which is as far as its "
                                              "equations can be integrated",
                                              most_steps * step_));
    }
    return static_cast<std::size_t>(time / step_);
  }

  WaveSamples advanced(WaveSamples wave, double duration, double goal) const {
    throw_if_interrupted();
    boost::numeric::odeint::runge_kutta_fehlberg78<WaveSamples>().do_step(std::cref(equations_),
                                                                          wave, 0.0, duration);
    require_regular(wave, goal);
    return wave;
  }

  // The layer stays wet and keeps its direction, with a margin for the stages of the next step.
  void require_regular(const WaveSamples& wave, double goal) const {
    const State layer = equations_.layer;
    for (std::size_t j = 0; j < wave_points; ++j) {
      if (!(std::abs(wave[j] / layer.h) < 0.5 && std::abs(wave[wave_points + j] / layer.u) < 0.5)) {
        refuse_as_steep(goal);
      }
    }
  }

  [[noreturn]] void refuse_as_steep(double time) const {
    conditions_.refuse_at(time, "a wave that stays low, and far from breaking");
  }

  Conditions conditions_;
  WaveEquations equations_;
  double growth_ = 0;
  double step_ = 1;
  std::vector<WaveSamples> stations_;  // after each step, up to the case's last time
};

}  // namespace

ReferenceEntry roll_wave_entry() {
  return {"roll-wave",
          "A sine wave as long as the domain, on a layer at its terminal speed, starts to grow as "
          "exp(lambda t), where lambda^2 - S_u lambda + k^2 beta h + i k h S_h = 0 and S is the "
          "slab's acceleration. A Fourier series follows it as it steepens, to 11 digits.",
          "A plane; any friction that gives a terminal speed; one K; periodic or exact boundaries; "
          "while the wave is far from breaking.",
          on_a_line<construct<RollWave>>, coulomb_plane | drag_laws | rheologies};
}

}  // namespace scree::references
