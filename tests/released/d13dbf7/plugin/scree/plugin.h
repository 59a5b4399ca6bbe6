/* The interface of a scree plugin: a shared library that defines the two functions at the end.
 * It links to nothing of scree's. plugin.f90 is the same interface for Fortran.
 *
 * Each run loads the library into a fresh process, so it may keep its data in static variables,
 * and a crash fails that run alone. What it prints goes to the run's log. */
#ifndef SCREE_PLUGIN_H
#define SCREE_PLUGIN_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Rises when a change would break a compiled plugin. New members at the end of a struct do not. */
#define SCREE_PLUGIN_VERSION 1

/* Fills h, hu and hv at `count` points. y and hv may be NULL in one dimension. */
typedef void scree_sampler(double time, int64_t count, const double* x, const double* y, double* h,
                           double* hu, double* hv);

/* Cell (i, j) has the index i + j * cells_x in every array. */
typedef struct scree_problem {
  int64_t cells_x;
  int64_t cells_y;     /* 0 in one dimension */
  const double* bed;   /* z_b in each cell */
  const double* slope; /* degrees, at each centre */
  const char* case_json;

  /* A parameter by its name: "model.gravity", "boundaries.left", "options.cfl", "dx". If there is
   * none, they return `fallback` and NULL. Asking for the number of a text fails the run. */
  double (*number)(const char* name, double fallback);
  const char* (*text)(const char* name);

  scree_sampler* source;       /* to add to the right-hand sides; NULL unless manufactured */
  scree_sampler* surroundings; /* the flow beyond `exact` boundaries; NULL if there are none */
} scree_problem;

/* The initial cell averages at first, and from then on whatever the plugin left here. */
typedef struct scree_state {
  double time;
  int64_t steps;   /* taken since t = 0, if the plugin counts them */
  double* x_edges; /* cells_x + 1; a moving mesh moves them */
  double* y_edges; /* cells_y + 1; NULL in one dimension */
  double* h;
  double* hu;
  double* hv; /* NULL in one dimension */
} scree_state;

/* Returns SCREE_PLUGIN_VERSION. */
__attribute__((visibility("default"))) int scree_plugin_version(void);

/* Advances the state in place, its time included, to `until`. It is called for each output time in
 * turn, and returns 0 on success. */
__attribute__((visibility("default"))) int scree_advance(const scree_problem* problem,
                                                         scree_state* state, double until);

#ifdef __cplusplus
}
#endif

#endif
