#include <stdio.h>

int circle_solve(const double *input, double *solutions);

int main(void) {
  const double input[] = {5, 1, 0, -3};
  double x[2][2];
  const int count = circle_solve(input, x[0]);
  for (int k = 0; k < count; k++)
    if (x[k][1] > 0) printf("%g %g\n", x[k][0], x[k][1]);
  return 0;
}
