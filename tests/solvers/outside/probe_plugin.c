/* Does what its option `act` says, to show what a plugin is given and how it can fail. */
#include <scree/plugin.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int scree_plugin_version(void) { return CLAIMED_VERSION; }

int scree_advance(const scree_problem* problem, scree_state* state, double until) {
  static int calls = 0;
  const char* const act = problem->text("options.act");
  printf("about to %s\n", act);
  if (strcmp(act, "crash") == 0) abort();
  if (strcmp(act, "hang") == 0) pause();
  if (strcmp(act, "exit") == 0) exit(0);
  if (strcmp(act, "refuse") == 0) return 7;
  if (strcmp(act, "decline") == 0) return SCREE_DECLINE;
  if (strcmp(act, "misread") == 0) problem->number("boundaries.left", 0);
  if (strcmp(act, "source") == 0) {
    problem->source(until, problem->cells_x, state->x_edges, NULL, state->h, state->hu, NULL);
  }
  if (strcmp(act, "surroundings") == 0) {
    problem->surroundings(until, 1, state->x_edges, state->y_edges, state->h, state->hu, state->hv);
  }
  if (strcmp(act, "ground") == 0) {
    const double beyond = -2;
    problem->ground(1, &beyond, NULL, &state->h[0], &state->h[1], &state->h[2]);
    state->h[3] = problem->curvature[3];
    problem->initial(until, 1, &beyond, NULL, NULL, &state->hu[0], NULL);
    state->hu[1] = problem->number("sides.left.hu", -1);
    state->hu[2] = problem->number("sides.left.h", -1);
    state->hu[3] = problem->number("boundaries.left.hu", -1);
  }
  if (strcmp(act, "peaks") == 0) {
    if (state->peak_h == NULL) return SCREE_DECLINE;
    state->peak_h[3] += 1;
    state->peak_speed[3] = until;
  }
  if (strcmp(act, "laws") == 0) {
    state->hu[0] = problem->number("material.samosat.roughness", -1);
    state->hu[1] = problem->number("material.cohesion", -1);
    state->hu[2] = problem->number("sources.entrainment.per_distance", -1);
    state->hu[3] = problem->number("sources.rain", -1);
  }
  if (strcmp(act, "echo") == 0) {
    state->hu[0] = problem->number("model.gravity", -1);
    state->hu[1] = problem->number("material.voellmy", -1);
    state->hu[2] = problem->bed[0];
    state->x_edges[0] -= 1;
  }
  state->time = strcmp(act, "overshoot") == 0 ? until + 0.5 : until;
  state->steps = ++calls;
  return 0;
}
