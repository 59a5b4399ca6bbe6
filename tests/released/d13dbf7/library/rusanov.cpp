#include "rusanov.hpp"

#include <algorithm>
#include <cmath>

void advance(std::vector<double>& h, std::vector<double>& hu, double dx, double gravity,
             double duration) {
  const std::size_t cells = h.size();
  const auto speed = [&](std::size_t i) {
    return std::abs(hu[i] / h[i]) + std::sqrt(gravity * h[i]);
  };
  const auto flux = [&](std::size_t i) { return hu[i] * hu[i] / h[i] + gravity * h[i] * h[i] / 2; };
  std::vector<double> mass_flux(cells + 1);
  std::vector<double> momentum_flux(cells + 1);
  while (duration > 0) {
    double fastest = 0;
    for (std::size_t face = 0; face <= cells; ++face) {
      const std::size_t left = face == 0 ? 0 : face - 1;
      const std::size_t right = std::min(face, cells - 1);
      const double a = std::max(speed(left), speed(right));
      mass_flux[face] = (hu[left] + hu[right] - a * (h[right] - h[left])) / 2;
      momentum_flux[face] = (flux(left) + flux(right) - a * (hu[right] - hu[left])) / 2;
      fastest = std::max(fastest, a);
    }
    const double dt = std::min(0.9 * dx / fastest, duration);
    for (std::size_t i = 0; i < cells; ++i) {
      h[i] -= dt / dx * (mass_flux[i + 1] - mass_flux[i]);
      hu[i] -= dt / dx * (momentum_flux[i + 1] - momentum_flux[i]);
    }
    duration -= dt;
  }
}
