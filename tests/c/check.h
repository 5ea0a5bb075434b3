/* What the C tests share. */
#ifndef CHECK_H
#define CHECK_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <rootsmith.h>

static _Atomic int passed, failed;

static inline int note(int holds, const char *what, const char *file, int line) {
  if (holds) return ++passed;
  failed++;
  fprintf(stderr, "%s:%d: %s\n  last error: %s\n", file, line, what, rootsmith_last_error());
  return 0;
}

#define CHECK(condition) note(!!(condition), #condition, __FILE__, __LINE__)
#define SUCCEEDS(call) (CHECK((call) == ROOTSMITH_OK) ? (void)0 : exit(1))
#define FAILS(call, kind, words) CHECK((call) == ROOTSMITH_ERROR_##kind && strstr(rootsmith_last_error(), words))

static inline int finish(void) {
  printf("%d passed, %d failed\n", passed, failed);
  return failed != 0;
}

static const char circle_text[] =
    "input r, line(3)\n"
    "unknown x(2)\n"
    "output height\n"
    "height = 2*x(2);\n"
    "equation x'*x == r^2\n"
    "equation line(1:2)'*x + line(3)\n";

/* Takes long enough to be caught at work. */
static const char slow_text[] =
    "input Q(9,9,8)\n"
    "unknown x(8)\n"
    "for i = 1:8\n"
    "  equation [x; 1]'*Q(:,:,i)*[x; 1]\n"
    "end\n";

/* Whether a solver of circle_text finds (3, 4) and (3, -4) in each of a batch of instances. */
static inline int solves_circle(const rootsmith_solver *solver, int instances, int threads) {
  enum { most = 100 };
  double inputs[most][4], values[most][2][3];
  int32_t counts[most];
  for (int i = 0; i < instances; i++) memcpy(inputs[i], (double[]){5, 1, 0, -3}, sizeof inputs[i]);
  rootsmith_solve_options options = {.struct_size = sizeof options, .threads = threads};
  rootsmith_results results = {.struct_size = sizeof results, .values = (double *)values, .values_length = most * 6, .counts = counts};
  int right = rootsmith_solve(solver, (size_t)instances, (double *)inputs, &options, &results) == ROOTSMITH_OK;
  for (int i = 0; right && i < instances; i++) {
    const double *a = values[i][0], *b = values[i][1];
    right = counts[i] == 2 && fabs(a[0] - 3) + fabs(b[0] - 3) + fabs(a[1] * b[1] + 16) + fabs(a[2] - 2 * a[1]) + fabs(a[2] + b[2]) < 1e-11;
  }
  return right;
}

#endif
