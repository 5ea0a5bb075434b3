/* Generates the five-point relative pose solver from its text, and recovers a known camera motion.
 *
 *   make demo
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <rootsmith.h>

static void check(rootsmith_status status) {
  if (status != ROOTSMITH_OK) {
    fprintf(stderr, "%s\n", rootsmith_last_error());
    exit(1);
  }
}

static double now(void) {
  struct timespec time;
  timespec_get(&time, TIME_UTC);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static size_t offset_of(const rootsmith_solver *solver, const char *name) {
  const rootsmith_array *array;
  for (size_t i = 0; (array = rootsmith_array_at(solver, i)); i++)
    if (strcmp(array->name, name) == 0) return array->offset;
  fprintf(stderr, "the problem declares no %s\n", name);
  exit(1);
}

/* The distance between two essential matrices, whose scale and sign mean nothing. */
static double distance(const double *a, const double *b) {
  double aa = 0, bb = 0, ab = 0, sum = 0;
  for (int i = 0; i < 9; i++) aa += a[i] * a[i], bb += b[i] * b[i], ab += a[i] * b[i];
  for (int i = 0; i < 9; i++) sum += pow(a[i] / sqrt(aa) - b[i] / copysign(sqrt(bb), ab), 2);
  return sqrt(sum);
}

/* Solves one scene: the camera turns about its y axis and steps sideways. Matrices are column-major. */
static double recover_motion(const rootsmith_solver *solver) {
  const double c = cos(0.3), s = sin(0.3);
  const double points[5][3] = {{0.1, -0.7, 3}, {-0.9, 0.4, 5}, {0.8, 0.6, 2.5}, {-0.3, -0.2, 4}, {0.5, 0.9, 5.5}};
  const double truth[9] = {0, s, 0, 0, 0, 1, 0, -c, 0}; /* skew([1 0 0]) * R */
  double inputs[30], *x1 = inputs + offset_of(solver, "x1"), *x2 = inputs + offset_of(solver, "x2");
  memcpy(x1, points, sizeof points);
  for (int i = 0; i < 5; i++) {
    x2[3 * i] = c * points[i][0] + s * points[i][2] + 1;
    x2[3 * i + 1] = points[i][1];
    x2[3 * i + 2] = -s * points[i][0] + c * points[i][2];
  }

  double values[10 * 12], residuals[10], nearest = INFINITY;
  int32_t count;
  rootsmith_results results = {.struct_size = sizeof results, .values = values, .values_length = 10 * 12,
                               .counts = &count, .residuals = residuals};
  check(rootsmith_solve(solver, 1, inputs, NULL, &results));

  printf("One scene has %d real essential matrices:\n", (int)count);
  for (int k = 0; k < count; k++) {
    double error = distance(values + k * rootsmith_solution_size(solver) + offset_of(solver, "E"), truth);
    printf("  residual %.1e, distance to the true motion %.1e%s\n", residuals[k], error, error < 1e-9 ? "  <-" : "");
    nearest = fmin(nearest, error);
  }
  return nearest;
}

static void time_batch(const rootsmith_solver *solver) {
  enum { instances = 4096 };
  static int32_t counts[instances];
  size_t length = instances * rootsmith_max_solutions(solver) * rootsmith_solution_size(solver);
  double *inputs = malloc(instances * rootsmith_input_size(solver) * sizeof *inputs), best = INFINITY;
  rootsmith_results results = {.struct_size = sizeof results, .values = malloc(length * sizeof(double)),
                               .values_length = length, .counts = counts};
  check(rootsmith_sample(solver, instances, 1, inputs, NULL));
  for (int round = 0; round < 5; round++) {
    double start = now();
    check(rootsmith_solve(solver, instances, inputs, NULL, &results));
    best = fmin(best, now() - start);
  }
  printf("A batch of %d scenes takes %.2f microseconds each, on the %s kernels.\n", instances,
         1e6 * best / instances, rootsmith_kernels());
  free(inputs);
  free(results.values);
}

int main(int argc, char **argv) {
  char *text, *summary;
  rootsmith_solver *solver;
  check(argc > 1 ? rootsmith_read_problem(argv[1], &text) : rootsmith_problem("relpose_5pt", &text));
  printf("%s\n", text);

  double start = now();
  check(rootsmith_generate(text, "{\"name\": \"five_point\"}", &solver));
  check(rootsmith_describe(solver, "summary", &summary));
  printf("%s\nGenerated in %.2f s.\n\n", summary, now() - start);
  rootsmith_release(summary);
  rootsmith_release(text);

  double error = recover_motion(solver);
  time_batch(solver);
  rootsmith_free(solver);
  return error < 1e-9 ? 0 : 1;
}
