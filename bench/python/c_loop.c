/* The C side of the comparison: the same instances through the C ABI, with no Python between. */
#include "rootsmith.h"

/* Solves the instances in calls of per_call each, all into the same results. */
rootsmith_status solve_from_c(const rootsmith_solver *solver, size_t instances, size_t per_call,
                              const double *inputs, rootsmith_results *results) {
  size_t size = rootsmith_input_size(solver);
  for (size_t first = 0; first + per_call <= instances; first += per_call) {
    rootsmith_status status = rootsmith_solve(solver, per_call, inputs + first * size, NULL, results);
    if (status != ROOTSMITH_OK) return status;
  }
  return ROOTSMITH_OK;
}
