/* Lets the end-to-end tests use the C library as they use the command.
 *
 *   driver generate PROBLEM SOLVER    exits with the rootsmith_status
 *   driver real|all SOLVER            reads the numbers of instances, and solves them in one batch
 *
 * For each instance it prints the status and the count, then for each solution the residual, the
 * multiplicity and the values. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <rootsmith.h>

static void check(rootsmith_status status) {
  if (status != ROOTSMITH_OK) {
    fprintf(stderr, "%s\n", rootsmith_last_error());
    exit((int)status);
  }
}

static void solve(const rootsmith_solver *solver, int all) {
  static double inputs[1 << 20];
  size_t numbers = 0;
  while (numbers < sizeof inputs / sizeof *inputs && scanf("%lf", &inputs[numbers]) == 1) numbers++;
  size_t instances = numbers / rootsmith_input_size(solver), most = rootsmith_max_solutions(solver);
  size_t width = rootsmith_solution_size(solver) * (all ? 2 : 1), room = instances * most;
  rootsmith_solve_options options = {.struct_size = sizeof options, .roots = all};
  rootsmith_results r = {sizeof r, calloc(room * width, 8), room * width, calloc(instances, 4),
                         calloc(room, 8), calloc(instances, 4), calloc(room, 4)};
  check(rootsmith_solve(solver, instances, inputs, &options, &r));
  for (size_t i = 0; i < instances; i++) {
    printf("%d %d", (int)r.statuses[i], (int)r.counts[i]);
    for (size_t k = i * most; k < i * most + (size_t)r.counts[i]; k++) {
      printf(" %.17g %d", r.residuals[k], (int)r.multiplicities[k]);
      for (size_t j = 0; j < width; j++) printf(" %.17g", r.values[k * width + j]);
    }
    printf("\n");
  }
}

int main(int argc, char **argv) {
  rootsmith_solver *solver;
  if (argc == 4) {
    char *text;
    check(rootsmith_read_problem(argv[2], &text));
    check(rootsmith_generate(text, NULL, &solver));
    check(rootsmith_save(solver, argv[3]));
  } else {
    check(rootsmith_load(argc == 3 ? argv[2] : NULL, &solver));
    solve(solver, strcmp(argv[1], "all") == 0);
  }
  return 0;
}
