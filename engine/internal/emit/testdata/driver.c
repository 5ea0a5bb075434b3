/* Answers requests.txt with all the emitted solvers, which share this one translation unit. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "solvers.h"

/* The buffers are exactly as large as promised, for the sanitizer to guard. */
static void answer(FILE *requests, int (*solve)(const double *, double *), int input_size, int width, int most) {
  double *input = (double *)malloc(input_size * sizeof(double));
  double *solutions = (double *)malloc(most * width * sizeof(double));
  for (int i = 0; i < input_size; i++)
    if (fscanf(requests, "%lf", &input[i]) != 1) exit(1);
  const int count = solve(input, solutions);
  for (int i = 0; i < count * width; i++) printf("%.17g ", solutions[i]);
  puts("");
  free(input);
  free(solutions);
}

int main(void) {
  FILE *requests = fopen("requests.txt", "r");
  char name[64];
  int all;
  while (fscanf(requests, "%63s %d", name, &all) == 2) {
#define ANSWER(solver)                                                               \
  if (strcmp(name, #solver) == 0)                                                    \
    answer(requests, all ? solver##_solve_all : solver##_solve, solver##_input_size, \
           solver##_solution_size << all, solver##_max_solutions);
    SOLVERS(ANSWER)
  }
  return fclose(requests);
}
