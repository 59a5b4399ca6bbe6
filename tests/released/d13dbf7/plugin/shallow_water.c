/* Shallow water on a flat, wet bed in one or two dimensions, with periodic sides. The scheme is
 * for smooth flow: central differences and the three-stage Runge-Kutta method. */
#include <math.h>
#include <scree/plugin.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  double *h, *hu, *hv;
} Fields;

/* The process serves one run, so these last from one output time to the next. */
static int64_t columns, rows, cells;
static double gravity, dx, dy;
static double *x, *y;
static Fields stage, rates;

static double* zeros(void) {
  double* values = calloc((size_t)cells, sizeof *values);
  if (values == NULL) abort();
  return values;
}

static void set_up(const scree_problem* problem, const scree_state* state) {
  columns = problem->cells_x;
  rows = problem->cells_y > 0 ? problem->cells_y : 1;
  cells = columns * rows;
  gravity = problem->number("model.gravity", 1);
  dx = problem->number("dx", 0);
  dy = problem->number("dy", INFINITY);
  stage = (Fields){zeros(), zeros(), zeros()};
  rates = (Fields){zeros(), zeros(), zeros()};
  x = zeros();
  y = zeros();
  for (int64_t cell = 0; cell < cells; ++cell) {
    x[cell] = state->x_edges[cell % columns] + dx / 2;
    if (state->y_edges != NULL) y[cell] = state->y_edges[cell / columns] + dy / 2;
  }
}

/* Adds `weight` times the flux in cell `from`, along the unit vector (nx, ny). */
static void add_flux(int64_t to, int64_t from, double nx, double ny, double weight) {
  const double h = stage.h[from];
  const double speed = (nx * stage.hu[from] + ny * stage.hv[from]) / h;
  const double pressure = gravity * h * h / 2;
  rates.h[to] += weight * speed * h;
  rates.hu[to] += weight * (speed * stage.hu[from] + nx * pressure);
  rates.hv[to] += weight * (speed * stage.hv[from] + ny * pressure);
}

static void find_rates(const scree_problem* problem, double time) {
  for (int64_t cell = 0; cell < cells; ++cell) rates.h[cell] = rates.hu[cell] = rates.hv[cell] = 0;
  if (problem->source != NULL) problem->source(time, cells, x, y, rates.h, rates.hu, rates.hv);
  for (int64_t cell = 0; cell < cells; ++cell) {
    const int64_t row_start = cell - cell % columns;
    add_flux(cell, row_start + (cell + columns - 1) % columns, 1, 0, 0.5 / dx);
    add_flux(cell, row_start + (cell + 1) % columns, 1, 0, -0.5 / dx);
    add_flux(cell, (cell + cells - columns) % cells, 0, 1, 0.5 / dy);
    add_flux(cell, (cell + columns) % cells, 0, 1, -0.5 / dy);
  }
}

static void set_stage(const scree_state* state, double dt) {
  for (int64_t cell = 0; cell < cells; ++cell) {
    stage.h[cell] = state->h[cell] + dt * rates.h[cell];
    stage.hu[cell] = state->hu[cell] + dt * rates.hu[cell];
    if (state->hv != NULL) stage.hv[cell] = state->hv[cell] + dt * rates.hv[cell];
  }
}

static double stable_step(void) {
  double fastest = 0;
  for (int64_t cell = 0; cell < cells; ++cell) {
    const double speed = hypot(stage.hu[cell], stage.hv[cell]) / stage.h[cell];
    fastest = fmax(fastest, speed + sqrt(gravity * stage.h[cell]));
  }
  return 1 / (fastest * (1 / dx + 1 / dy));
}

int scree_plugin_version(void) { return SCREE_PLUGIN_VERSION; }

int scree_advance(const scree_problem* problem, scree_state* state, double until) {
  if (strcmp(problem->text("boundaries.left"), "periodic") != 0) {
    puts("this plugin has periodic sides only");
    return 1;
  }
  if (cells == 0) set_up(problem, state);
  const size_t bytes = (size_t)cells * sizeof(double);
  for (set_stage(state, 0); state->time < until; ++state->steps) {
    const double next =
        fmin(state->time + problem->number("options.cfl", 1) * stable_step(), until);
    const double dt = next - state->time;
    const double shares[] = {0, 1.0 / 3, 1.0 / 2, 1};
    for (int i = 0; i < 3; ++i) {
      find_rates(problem, state->time + shares[i] * dt);
      set_stage(state, shares[i + 1] * dt);
    }
    memcpy(state->h, stage.h, bytes);
    memcpy(state->hu, stage.hu, bytes);
    if (state->hv != NULL) memcpy(state->hv, stage.hv, bytes);
    state->time = next;
  }
  return 0;
}
