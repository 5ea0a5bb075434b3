#include <rootsmith.h>
#include <stdio.h>

int main(void) {
  const double r = 5;
  double x[2][2];
  int32_t count = 0;
  rootsmith_results results = {.struct_size = sizeof results, .values = x[0], .values_length = 4, .counts = &count};
  rootsmith_solver *solver;
  if (rootsmith_generate("input r; unknown x, y; equation x^2 + y^2 == r^2; equation 4*x == 3*y", NULL, &solver) ||
      rootsmith_solve(solver, 1, &r, NULL, &results)) {
    fprintf(stderr, "%s\n", rootsmith_last_error());
    return 1;
  }
  for (int k = 0; k < count; k++)
    if (x[k][1] > 0) printf("%g %g\n", x[k][0], x[k][1]);
  rootsmith_free(solver);
  return 0;
}
