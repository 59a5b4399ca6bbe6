/* A granular layer on a plane: Rusanov's scheme, of first order, with Coulomb friction.
 * It has one bug, which docs/tutorial.md finds.
 *
 *   slide CELLS DX SLOPE FRICTION TIME INITIAL.csv > OUTPUT.csv
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double gravity = 9.8;
static const double dry = 1e-10;

typedef struct {
  double x, h, hu;
  double mass_flux, momentum_flux; /* through its right face */
} Cell;

static double velocity(const Cell* cell) { return cell->h > dry ? cell->hu / cell->h : 0; }

/* Returns the fastest wave's speed. */
static double find_flux(Cell* left, const Cell* right, double g) {
  const double ul = velocity(left);
  const double ur = velocity(right);
  const double speed = fmax(fabs(ul) + sqrt(g * left->h), fabs(ur) + sqrt(g * right->h));
  const double pressure = g * (left->h * left->h + right->h * right->h) / 2;
  left->mass_flux = (left->hu + right->hu - speed * (right->h - left->h)) / 2;
  left->momentum_flux =
      (left->hu * ul + right->hu * ur + pressure - speed * (right->hu - left->hu)) / 2;
  return speed;
}

static void advance(Cell* cells, size_t count, double dx, double slope, double mu, double time) {
  const double g = gravity * cos(slope);
  while (time > 0) {
    cells[0] = cells[1]; /* open ends */
    cells[count + 1] = cells[count];
    double fastest = 0;
    for (size_t i = 0; i <= count; ++i)
      fastest = fmax(fastest, find_flux(&cells[i], &cells[i + 1], g));
    const double dt = fmin(time, 0.8 * dx / fastest);
    for (size_t i = 1; i <= count; ++i) {
      Cell* cell = &cells[i];
      cell->h -= dt / dx * (cell->mass_flux - cell[-1].mass_flux);
      cell->hu -= dt / dx * (cell->momentum_flux - cell[-1].momentum_flux);
      cell->hu += dt * gravity * sin(slope) * cell->h;
      /* Friction can stop the layer, but not turn it back. */
      cell->hu = copysign(fmax(0, fabs(cell->hu) - dt * mu * g * cell->h), cell->hu);
      if (cell->h <= dry) cell->hu = 0;
    }
    time -= dt;
  }
}

int main(int argc, char** argv) {
  FILE* initial = argc == 7 ? fopen(argv[6], "r") : NULL;
  if (initial == NULL) return 2;
  const size_t count = strtoul(argv[1], NULL, 10);
  Cell* cells = calloc(count + 2, sizeof *cells);
  int is_read = cells != NULL && fscanf(initial, "%*s") == 0; /* x_left,x_right,x,h,u,hu,... */
  for (size_t i = 1; is_read && i <= count; ++i) {
    is_read =
        fscanf(initial, "%*f,%*f,%lf,%lf,%*f,%lf%*s", &cells[i].x, &cells[i].h, &cells[i].hu) == 3;
  }
  fclose(initial);
  if (is_read) {
    const double degree = acos(-1) / 180;
    advance(cells, count, atof(argv[2]), atof(argv[3]) * degree, tan(atof(argv[4]) * degree),
            atof(argv[5]));
    puts("x,h,hu");
    for (size_t i = 1; i <= count; ++i)
      printf("%.17g,%.17g,%.17g\n", cells[i].x, cells[i].h, cells[i].hu);
  }
  free(cells);
  return is_read ? 0 : 2;
}
