// dam-break CELLS TIME prints Stoker's dam break: a dam at x = 5 in [0, 10].

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "rusanov.hpp"

int main(int count, char** arguments) {
  const long cells = count == 3 ? std::atol(arguments[1]) : 0;
  if (cells <= 0 || cells % 2 != 0) {
    std::fputs("usage: dam-break CELLS TIME, with an even number of cells\n", stderr);
    return 2;
  }
  const double dx = 10 / static_cast<double>(cells);
  std::vector<double> h(static_cast<std::size_t>(cells), 0.001);
  std::vector<double> hu(h.size());
  std::fill_n(h.begin(), cells / 2, 0.005);

  advance(h, hu, dx, 9.81, std::atof(arguments[2]));

  std::puts("x,h,hu");
  for (std::size_t i = 0; i < h.size(); ++i) {
    std::printf("%.17g,%.17g,%.17g\n", (static_cast<double>(i) + 0.5) * dx, h[i], hu[i]);
  }
}
